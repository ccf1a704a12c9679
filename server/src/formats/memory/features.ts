import type { Features } from '../../workspace/feature-types';
import type { FileSite } from '../../workspace/format';
import { Disk } from './disk';
import { memoryFile } from './memory-file';
import { pointersOf } from './pointers/pointers';

export const features: Features<FileSite> = {
  links({ workspace, document }) {
    const file = memoryFile(new Disk(workspace), document);
    if (file.kind === 'page' || file.kind === 'attachment') return [];
    return pointersOf(file).flatMap(({ start, end, location }) =>
      location.state === 'found' ? [{ start, end, path: location.path }] : [],
    );
  },
};
