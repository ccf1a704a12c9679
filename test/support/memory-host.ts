import { fileURLToPath } from 'node:url';
import { isInside } from '../../server/src/base/paths';
import { nodeFiles, nodeHost } from '../../server/src/node/host';

const NOW = Date.parse('2026-06-01T12:00:00Z');

const real = nodeHost(fileURLToPath(new URL('../../schemas', import.meta.url)));

/** A host whose disk is a map from absolute paths to text or bytes. Only the bundled schemas are real files. */
export function memoryHost(disk: Map<string, string | Uint8Array>, now = NOW) {
  const isBundled = (path) => isInside(real.bundledSchemas, path);
  const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);
  const below = (folder) => [...disk.keys()].filter((path) => path !== folder && isInside(folder, path));
  const files = {
    stat(path) {
      if (isBundled(path)) return nodeFiles.stat(path);
      if (disk.has(path)) return { kind: 'file', size: bytesOf(disk.get(path)).length };
      return below(path).length > 0 ? { kind: 'folder', size: 0 } : undefined;
    },
    read(path) {
      if (isBundled(path)) return nodeFiles.read(path);
      if (!disk.has(path)) throw new Error('no such file');
      return bytesOf(disk.get(path));
    },
    list(folder) {
      if (isBundled(folder)) return nodeFiles.list(folder);
      const prefix = folder.endsWith('/') ? folder : `${folder}/`;
      const names = new Set(below(folder).map((path) => path.slice(prefix.length).split('/')[0]));
      return [...names]
        .sort()
        .map((name) => ({ name, kind: disk.has(prefix + name) ? 'file' : 'folder', isLink: false }));
    },
    realPath: (path) => path,
  };
  return { ...real, files, now: () => now };
}
