import fs from 'node:fs/promises';
import path from 'node:path';

/** Whether a folder with no project would gain by one. It is asked in any repository, so the search is short. */

const SHOWS_DATA = /(?:```|~~~)[ \t]*(?:json|ya?ml|toml|http)|(?:```|~~~)\s*[{[]\s*["{]|^[ \t$>]*curl .*https?:/im;
const SCHEMA_SIGN =
  /\$schema["']?\s*:\s*["']?https?:\/\/json-schema\.org\/|(?:^|[{,])[ \t]*["']?(?:openapi|swagger|openrpc)["']?\s*:\s*["']?\d|"type"\s*:\s*"object"\s*,[^]*"properties"\s*:\s*\{/m;
const LIKELY_NAME = /schema|spec|api|swagger|model/i;
const PASSED_OVER =
  /^(?:\..*|node_modules|vendor|third[_-]party|tests?|__tests__|fixtures?|testdata|dist|build|target)$/i;
const MOST_FOLDERS = 200;
const MOST_FILES = 100;
const HEAD_BYTES = 2048;

export function showsData(page: string): boolean {
  return SHOWS_DATA.test(page);
}

/** Reads the heads of a few files, the shallowest first, and before them any whose path suggests a schema. */
export async function holdsSchemas(root: string): Promise<boolean> {
  const [folders, files] = [[''], [] as string[]];
  const takeLikeliest = (names: string[]): string | undefined =>
    names.splice(
      Math.max(
        0,
        names.findIndex((name) => LIKELY_NAME.test(name)),
      ),
      1,
    )[0];
  for (let listed = 0, folder; listed < MOST_FOLDERS && (folder = takeLikeliest(folders)) !== undefined; listed++) {
    for (const entry of await fs.readdir(path.join(root, folder), { withFileTypes: true }).catch(() => [])) {
      if (PASSED_OVER.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(path.join(folder, entry.name));
      else if (entry.isFile() && /\.(?:json|ya?ml)$/i.test(entry.name)) files.push(path.join(folder, entry.name));
    }
  }
  for (let read = 0, file; read < MOST_FILES && (file = takeLikeliest(files)) !== undefined; read++)
    if (SCHEMA_SIGN.test(await headOf(path.join(root, file)).catch(() => ''))) return true;
  return false;
}

async function headOf(file: string): Promise<string> {
  const handle = await fs.open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    // Every sign is ASCII, so this does for UTF-16 and a byte order mark too.
    return buffer.toString('latin1', 0, bytesRead).replace(/[^\t\n -~]/g, '');
  } finally {
    await handle.close();
  }
}
