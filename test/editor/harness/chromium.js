import { chromium } from 'playwright-core';
import { findOnPath } from '../../../scripts/lib/paths.js';

export function launchChromium() {
  const executablePath = process.env.SPECIMEN_CHROMIUM ?? findOnPath('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath) throw new Error('Chromium was not found. Install it, or set SPECIMEN_CHROMIUM to its path.');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
    ],
  });
}
