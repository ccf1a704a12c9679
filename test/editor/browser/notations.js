import { BUOY, CONFIG, fence, TYPING_SETTINGS } from '../buoys.js';

const READ = { 200: { description: 'Moored' } };
const BODY = { content: { 'application/json': { schema: { $ref: 'buoy.json' } } } };
const API = {
  openapi: '3.1.0',
  info: { title: 'Buoys', version: '1' },
  paths: { '/buoys': { post: { requestBody: BODY, responses: READ } } },
};
const CURL = `curl https://example.com/buoys \\\n  -H 'Content-Type: application/json' \\\n  -d '{\n    "mark": "A",\n    "colour": "gren"\n  }'`;

export const workspace = {
  from: null,
  open: 'guide/toml.md',
  settings: TYPING_SETTINGS,
  files: {
    'specimen.json': CONFIG,
    'model/buoy.json': BUOY,
    'model/api.json': API,
    'guide/toml.md': `# Buoys\n\n${fence('mark = "A"\ncolour = "gren"\ndepth = 4', 'toml')}`,
    'guide/curl.md': `# Buoys\n\n${fence(CURL, 'sh')}\n${fence('', 'http')}`,
    'guide/yaml.md': `# Buoys\n\n${fence('mark: Sign "keep: left"\ncolour: red\ndepth: 4\nkeepers: harbour', 'yaml')}`,
  },
};

const marksIn = (workbench) => workbench.editor.locator('.squiggly-error, .squiggly-warning');

async function mend(workbench, text, title) {
  await marksIn(workbench).first().waitFor();
  await workbench.goTo(text, 2);
  await workbench.quickFix(title);
}

export const tests = {
  async 'TOML, a curl body and YAML get squiggles, fixes and completion, and an http fence its routes'(workbench) {
    await mend(workbench, 'gren', /Change to "green"$/m);
    await marksIn(workbench).waitFor({ state: 'detached' });
    await workbench.goTo('= 4', 3);
    await workbench.type('\nchar');
    await workbench.press('Control+Space');
    await workbench.expectSuggestion(/chart/);
    await workbench.picture('toml');
    await workbench.type('\tB7\t # south');
    await workbench.expectSaved('guide/toml.md', /colour = "green"\ndepth = 4\nchart = "B7" # south\n/);

    await workbench.open('guide/curl.md');
    await workbench.goTo('```http\n', 8);
    await workbench.press('Control+Space');
    await workbench.expectSuggestion(/POST \/buoys/);
    await workbench.picture('routes');
    await workbench.press('Enter');
    await mend(workbench, 'gren', /Change to "green"$/m);
    await marksIn(workbench).waitFor({ state: 'detached' });
    await workbench.goTo('"A",', 4);
    await workbench.type('\n"cha');
    await workbench.expectSuggestion(/chart/);
    await workbench.picture('curl');
    await workbench.type('\tB7\t');
    await workbench.expectSaved(
      'guide/curl.md',
      /"chart": "B7",\n +"colour": "green"\n {2}\}'[^]*http\nPOST \/buoys[^]*"mark"/,
    );

    await workbench.open('guide/yaml.md');
    await mend(workbench, 'keep:', /Put the value in quotes/);
    await workbench.line(`'Sign`).waitFor();
    await mend(workbench, 'harbour', /Put it in a list/);
    await workbench.expectSaved('guide/yaml.md', /mark: 'Sign "keep: left"'\n[^]*keepers:\s+(- harbour|\[ ?harbour)/);
    await workbench.expectText(workbench.statusItem, /1 passed, 0 failed/);
  },
};
