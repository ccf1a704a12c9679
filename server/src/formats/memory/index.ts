import { basename } from '../../base/paths';

import type { Format } from '../../workspace/format';
import { isUnderMemory, kindOf } from './layout';
import { RULES } from './rules';
import { noticeChange } from './state';

export const memory: Format = {
  rules: RULES,
  file: {
    // Any page may turn out to be a wiki's index or evidence log; only the plan can say.
    claims: ({ workspace, path }) => kindOf(path) !== undefined && isUnderMemory(workspace, path),
    checker: () => import('./check'),
    features: () => import('./features'),
  },
  backgroundFiles(workspace, folder) {
    if (!isUnderMemory(workspace, `${folder}/AGENTS.md`)) return [];
    const paths = workspace.files.walkTracked(folder).filter((path) => kindOf(path) !== undefined);
    const maps = paths
      .filter((path) => kindOf(path) === 'plan' || kindOf(path) === 'coordinator')
      .map((path) => workspace.files.document(path)?.text ?? '')
      .join('\n');
    const isWikiPage = (path: string): boolean =>
      /wiki\//i.test(path.slice(folder.length)) ||
      maps.includes(basename(path)) ||
      (/wiki/i.test(maps) && /\/index\.md$/i.test(path));
    return paths.filter((path) => kindOf(path) !== 'page' || isWikiPage(path));
  },
  changed: noticeChange,
};
