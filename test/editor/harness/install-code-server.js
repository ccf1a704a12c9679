import fs from 'node:fs';
import path from 'node:path';
import { cachedFolder } from '../../../scripts/lib/cache.js';
import { npm } from '../../../scripts/lib/run.js';

/** VS Code 1.100, built for Node 20. */
const VERSION = '4.100.3';

/** Returns code-server's entry script, installing it into the cache first if it is not there. */
export function installCodeServer() {
  const folder = cachedFolder(`code-server-${VERSION}-abi${process.versions.modules}`, (draft) => {
    console.log(
      `Installing code-server ${VERSION} into ${path.dirname(draft)}. This happens once, and takes a few minutes.`,
    );
    installInto(draft);
  });
  return path.join(folder, 'node_modules/code-server/out/node/entry.js');
}

/** The package's own install script downloads binaries, so its steps are done here from the registry alone. */
function installInto(folder) {
  const vscode = path.join(folder, 'node_modules/code-server/lib/vscode');
  const install = (cwd) => npm(['install', '--ignore-scripts', '--omit=dev'], { cwd });
  const manifest = { private: true, dependencies: { 'code-server': VERSION } };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  install(folder);
  install(vscode);
  install(path.join(vscode, 'extensions'));
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  npm(['rebuild', '@vscode/spdlog', 'native-watchdog', '@parcel/watcher'], { cwd: vscode });
  npm(['rebuild', 'argon2'], { cwd: folder });
}
