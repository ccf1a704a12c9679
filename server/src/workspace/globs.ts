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

/** Tests a thing by any of its names, which are no paths: `*` crosses slashes. The last glob to match decides. */
export function nameMatcher(globs: string[], nocase = false): (...names: string[]) => boolean {
  const tests = globs.map((written) => {
    const glob = written.replace(/^!/, '');
    const options = { bash: true, dot: true, nonegate: true, windows: false, nocase };
    return { selects: glob === written, matches: glob ? picomatch(glob, options) : (name: string) => name === '' };
  });
  return (...names) => tests.findLast(({ matches }) => names.some((name) => matches(name)))?.selects ?? false;
}
