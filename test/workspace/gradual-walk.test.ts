import { expect, test } from 'vitest';
import { atOnce, gradually } from '../../server/src/base/steps';
import { Files } from '../../server/src/workspace/files';
import { memoryHost } from '../support/memory-host';

const PATHS = ['/w/a/1.md', '/w/b/2.md', '/w/c/3.md'];
const diskOf = () => new Map(PATHS.map((path) => [path, '']));

test('a walk pauses at each folder, and whoever cannot wait finishes it', async () => {
  let pauses = 0;
  const alone = new Files(memoryHost(diskOf())).listingInSteps('/w', 'tracked');
  expect([(await gradually(alone, () => void pauses++)).paths, pauses]).toEqual([PATHS, 4]);

  const files = new Files(memoryHost(diskOf()));
  const begun = files.listingInSteps('/w', 'tracked');
  begun.next();
  expect(files.listing('/w', 'tracked')).toBe(atOnce(begun));
});

test('a file that appears behind a walk is listed, and the walk ends however many do', async () => {
  const disk = diskOf();
  const files = new Files(memoryHost(disk));
  let pauses = 0;
  const { paths } = await gradually(files.listingInSteps('/w', 'tracked'), () => {
    if (++pauses < 3) return undefined;
    disk.set(`/w/a/new${pauses}.md`, '');
    files.forget(`/w/a/new${pauses}.md`);
  });
  expect(paths).toEqual([...disk.keys()].sort());
  expect(paths).toContain('/w/a/new3.md');
});
