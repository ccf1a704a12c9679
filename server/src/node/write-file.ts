import fs from 'node:fs';

/** Replaces a file's content all at once or not at all. A symbolic link stays a link, and permissions are kept. */
export function writeAtomically(path: string, bytes: Uint8Array): void {
  const exists = fs.existsSync(path);
  const real = exists ? fs.realpathSync(path) : path;
  const temporary = `${real}.${process.pid}.specimen-tmp`;
  try {
    if (exists) fs.accessSync(real, fs.constants.W_OK);
    fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true });
    if (exists) fs.chmodSync(temporary, fs.statSync(real).mode);
    fs.renameSync(temporary, real);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
