// The extension host loads this file, whichever launcher started it. It runs the API cases of one file.
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const vscode = require('vscode');

exports.run = async () => {
  const { file, names, resultFile } = JSON.parse(process.env.SPECIMEN_API_RUN);
  const results = [];
  try {
    const { Editor } = await import('./editor.js');
    const { tests } = await import(pathToFileURL(file).href);
    const editor = new Editor(vscode);
    for (const name of names) {
      try {
        await tests[name](editor);
        results.push({ name });
      } catch (error) {
        results.push({ name, error: String(error?.stack ?? error) });
      }
      await editor.closeAll();
    }
  } catch (error) {
    results.push({ name: 'running the file', error: String(error?.stack ?? error) });
  }
  fs.writeFileSync(resultFile, JSON.stringify(results));
};
