import picomatch from 'picomatch';

/** Tests a path from the project's root. A folder's name takes in all that is under it, and the last glob to match decides. */
export function pathMatcher(globs: string[]): (path: string) => boolean {
  const tests = globs.flatMap((written) => {
    const glob = written.replace(/^!?(\.?\/)?|\/$/g, '');
    const options = { dot: true, nonegate: true };
    return glob ? { selects: !written.startsWith('!'), matches: picomatch([glob, `${glob}/**`], options) } : [];
  });
  return (path) => tests.findLast(({ matches }) => matches(path))?.selects ?? false;
}
