// Renders media/icon.svg as the PNG that VS Code requires.
import fs from 'node:fs';
import path from 'node:path';
import { launchChromium } from '../test/editor/harness/chromium.js';
import { root } from './lib/paths.js';

const browser = await launchChromium();
const page = await browser.newPage();
await page.setContent(fs.readFileSync(path.join(root, 'media/icon.svg'), 'utf8'));
await page.locator('svg').screenshot({ path: path.join(root, 'media/icon.png'), omitBackground: true });
await browser.close();
