import { dirname, isAbsolute, join, relative } from '../../base/paths';
import type { Location } from '../../node/library-types';
import type { Results } from '../../node/run/results';

/**
 * Where a code host expects paths to start: the checkout that holds the working folder, which on GitHub may lie below
 * the runner's workspace. Without a `.git` it is that workspace, or else the working folder.
 */
export function repositoryRoot({ workspace: { host }, workingFolder }: Results): string {
  const named = process.env.GITHUB_WORKSPACE;
  const runnerFolder = named ? host.files.realPath(named) : undefined;
  for (let folder = workingFolder; ; folder = dirname(folder)) {
    if (host.files.stat(join(folder, '.git')) || host.files.realPath(folder) === runnerFolder) return folder;
    if (folder === dirname(folder)) return workingFolder;
  }
}

export function fromRepository({ workingFolder }: Results, root: string, location: Location): Location {
  const { file } = location;
  return isAbsolute(file) ? location : { ...location, file: relative(root, join(workingFolder, file)) || '.' };
}
