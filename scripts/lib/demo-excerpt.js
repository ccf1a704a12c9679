import fs from 'node:fs';
import path from 'node:path';
import { demoFolder } from './paths.js';

/** A scene's workspace that shows only the demo's example holding `text`, so that no other text crowds the picture. */
export function demoExcerpt(text) {
  const page = fs.readFileSync(path.join(demoFolder, 'docs/observations.md'), 'utf8');
  const example = page.split('\n\n').find((block) => block.includes(text));
  if (!example) throw new Error(`The demo has no example with ${text}.`);
  return { files: { 'docs/observations.md': `# Observations\n\n${example}\n` } };
}
