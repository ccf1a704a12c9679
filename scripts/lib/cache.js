import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { npm, run } from './run.js';

const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'specimen');

/** A folder that is kept between runs. `fill` makes its content the first time; a failed attempt leaves nothing. */
export function cachedFolder(name, fill) {
  const folder = path.join(cache, name);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(cache, { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-draft-`);
  try {
    fill(draft);
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** The unpacked files of a package that has no dependencies to install. None of its scripts is run. */
export function cachedPackage(name, version) {
  return cachedFolder(`${name}-${version}`, (draft) => {
    npm(['pack', `${name}@${version}`, '--pack-destination', draft], { cwd: draft });
    const [archive] = fs.readdirSync(draft);
    run('tar', ['-xzf', archive, '--strip-components=1'], { cwd: draft });
    fs.rmSync(path.join(draft, archive));
  });
}
