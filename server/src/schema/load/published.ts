const WEB_ADDRESS = /^https?:\/\/([^/]*)/i;

/** The host of a web address; undefined for any other. */
export function siteOf(address: string | undefined): string | undefined {
  return WEB_ADDRESS.exec(address ?? '')?.[1]?.toLowerCase();
}

/** The one path that ends most like a web address, with the number of steps that they share. */
export function likeliestFile(address: string, paths: Iterable<string>): { path: string; shared: number } | undefined {
  const steps = address.replace(/[?#].*/, '').split('/');
  const name = `/${steps.at(-1)}`;
  const sharedWith = (path: string): number => {
    const own = path.split('/');
    let shared = 1;
    while (shared < own.length && own.at(-1 - shared) === steps.at(-1 - shared)) shared++;
    return shared;
  };
  // An address often leaves out the extension.
  const [best, next] = [...paths]
    .filter((path) => `/${path}`.endsWith(name) || `/${path}`.replace(/\.\w+$/, '').endsWith(name))
    .map((path) => ({ path, shared: sharedWith(path) }))
    .sort((a, b) => b.shared - a.shared);
  return best?.shared === next?.shared ? undefined : best;
}
