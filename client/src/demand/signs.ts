import fs from 'node:fs/promises';
import path from 'node:path';
import { HINT as MANIFEST_HINT } from '../../../server/src/formats/manifest/recognise';
import { MESSAGE_HINT } from '../../../server/src/formats/messages/keyless/recognise';

/** What suggests work for the server, told without it. A false sign costs a process; a missed one, a check. */

const CONFIG = 'specimen.json';

/** A folder with one of these is a project, or holds memory. */
export const FOLDER_SIGNS = [CONFIG, 'specimen.JSON', 'source/schemas', '.uai', 'workspace.uai'];

const TEXT_SIGNS = [
  MESSAGE_HINT,
  MANIFEST_HINT,
  // An annotation, from its first word on, or a comment that may be a mistyped one.
  /(?:<!?[-–—]|\/\\?[*_])[-–—*_\s]{0,9}(?:ucp|specimen|[^=<>\n]{1,40}\s(?:schema|skip reason) ?=)/i,
  /(?:^|[{,])[ \t]*["']?(?:openapi|swagger|openrpc)["']?\s*:\s*["']?\d/m,
  // An empty fence, where starters are offered.
  /(?:```|~~~) *json\w?[ \t]*\r?\n[\s>{}]*(?:```|~~~|$)/i,
];

export function hasSignInText(text: string, languageId: string): boolean {
  const wantsStarter = languageId.startsWith('json') && /^[\s{}]*$/.test(text);
  return wantsStarter || TEXT_SIGNS.some((sign) => sign.test(text));
}

export async function hasSignAtOrAbove(folder: string): Promise<boolean> {
  return existsAny(foldersUpFrom(folder).flatMap((each) => FOLDER_SIGNS.map((sign) => path.join(each, sign))));
}

/** A project's docs may lie outside it. As the server does, this looks one level into each folder on the way up. */
export async function hasProjectBeside(folder: string, isOpened: (folder: string) => boolean): Promise<boolean> {
  const folders = foldersUpFrom(folder);
  const isRepository = await Promise.all(folders.map((each) => existsAny([path.join(each, '.git')])));
  for (const each of folders.filter((each, i) => isOpened(each) || i <= isRepository.indexOf(true))) {
    const entries = await fs.readdir(each, { withFileTypes: true }).catch(() => []);
    const configs = entries.filter((entry) => entry.isDirectory()).map(({ name }) => path.join(each, name, CONFIG));
    if (await existsAny(configs)) return true;
  }
  return false;
}

function foldersUpFrom(folder: string): string[] {
  return path.dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(path.dirname(folder))];
}

async function existsAny(paths: string[]): Promise<boolean> {
  return (await Promise.allSettled(paths.map((each) => fs.access(each)))).some(({ status }) => status === 'fulfilled');
}
