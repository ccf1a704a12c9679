import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];

export function isOutOfRoom(error: unknown): boolean {
  return NO_ROOM.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Changes a file's content wholly or not at all. Its links, owner and permissions are kept. */
export async function rewriteFile(path: string, bytes: Uint8Array): Promise<void> {
  await uninterrupted(() => {
    const real = fs.realpathSync(path);
    fs.accessSync(real, fs.constants.W_OK);
    const stats = fs.statSync(real);
    if (stats.nlink > 1 || !replace(real, bytes, stats)) overwrite(real, bytes);
  });
}

/** Puts off Ctrl-C and its like until the work is done. */
async function uninterrupted(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of INTERRUPTIONS) process.on(signal, note);
  try {
    work();
  } finally {
    // Signals arrive when the event loop polls, which it is sure to have done only by the second turn.
    await setImmediate();
    await setImmediate();
    for (const signal of INTERRUPTIONS) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}

/** Swaps in a new file, which survives a crash. False where that is refused, as for another user's file or a mounted one. */
function replace(path: string, bytes: Uint8Array, { uid, gid, mode }: fs.Stats): boolean {
  const temporary = join(dirname(path), `.${process.pid}.specimen-tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true, mode: 0o600 });
    const made = fs.statSync(temporary);
    if (made.uid !== uid || made.gid !== gid) fs.chownSync(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, path);
    return true;
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    if (isOutOfRoom(error)) throw error;
    return false;
  }
}

/** Never truncates first, so that the old content keeps its room on the disk and can be put back. */
function overwrite(path: string, bytes: Uint8Array): void {
  const original = fs.readFileSync(path);
  const file = fs.openSync(path, 'r+');
  let written = 0;
  try {
    while (written < bytes.length) written += fs.writeSync(file, bytes, written, bytes.length - written, written);
    fs.ftruncateSync(file, bytes.length);
    fs.fsyncSync(file);
  } catch (error) {
    fs.writeSync(file, original, 0, written === bytes.length ? original.length : Math.min(written, original.length), 0);
    fs.ftruncateSync(file, original.length);
    throw error;
  } finally {
    fs.closeSync(file);
  }
}
