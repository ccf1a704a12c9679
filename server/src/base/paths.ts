export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

export function isPage(path: string): boolean {
  return /\.(md|markdown|mdx)$/i.test(path);
}

export function isJsonFile(path: string): boolean {
  return /\.json(ld)?$/i.test(path);
}
