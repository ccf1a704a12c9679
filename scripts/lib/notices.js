import fs from 'node:fs';
import path from 'node:path';
import { readManifest, root } from './paths.js';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notices)/i;

/** The licence of every library that has code in the bundles described by esbuild's `metafiles`. */
export function licenceNotices(metafiles) {
  const folders = metafiles
    .flatMap((metafile) => Object.values(metafile.outputs))
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([, input]) => input.bytesInOutput > 0)
    .flatMap(([file]) => PACKAGE_FOLDER.exec(file)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => notice(path.resolve(root, folder)));
  const sections = ['Specimen bundles these libraries, each under its own licence.', ...[...new Set(notices)].sort()];
  return `${sections.join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
}

function notice(folder) {
  const { name, version, license } = readManifest(folder);
  const texts = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => fs.readFileSync(path.join(folder, entry.name), 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence.`);
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}
