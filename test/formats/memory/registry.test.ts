import { expect, test } from 'vitest';
import { findings, workspaceOf } from './support';

const PROJECTS = { 'dome/.uai/context.uai': '', 'sites/tower/.uai/context.uai': '', 'docs/a.md': '' };
const inCoordinator = (text) => findings({ ...PROJECTS, 'workspace.uai': text.replaceAll('´', '`') });

test.each([
  '- ´dome/´\n- ´lens/´',
  '1. Dome: dome/\n2. Lens: lens/',
  '- Dome — ´dome/´ — the shutter\n- Lens — ´lens/´ — the glass',
  '- **Dome** (´dome´) opens\n- **Lens** (´lens´) focuses',
  '- [Dome](dome/)\n\n- [Lens](lens)',
  '- Dome: ´dome/´\n  - output: ´www/´\n- Lens: ´lens/´',
  '- dome.org → dome/\n- lens.org → lens/',
  '- a.test -> dome\n- b.test -> lens',
  'a.test: dome/\nb.test: lens/',
  '- Dome: the shutter, under ´dome/´.\n- Lens: the glass, under ´lens/´.',
  '- Dome: ´dome/´\n- Legacy shop: ´lens/´',
  '- Dome: ´dome/´\n- Lens: ´lens/´, which will grind glass',
  'dome/\nlens/',
  '| | |\n|-|-|\n| A | ./dome |\n| B | lens/ |',
  '* dome\n* lens\n\nMain: ´dome/´',
  'Dome: dome/\nLens: lens/',
  'instruments:\n  - dome\n  - lens',
  'instruments:\n  dome: dome\n  lens: lens',
  'instruments: [dome, lens]',
  'Instruments: ´dome/´, ´lens/´',
  'instruments:\n  - sites/tower\n  - sites/lens',
  'instruments:\n  - sites/tower\n  - lens',
  'instruments:\n  - dome\n  - sites/lens',
  'instruments:\n  - name: dome\n    checkout: dome/\n    output: www/\n  - name: lens\n    checkout: lens/',
  'instruments:\n  - { id: a, home: dome }\n  - { id: b, home: lens }',
  'a:\n  home: dome\nb:\n  home: lens',
  '### Dome\n\n- Code: ´dome/´\n- Site: ´www´\n\n### Lens\n\n- Code: ´lens/´',
  '| Domain | Where | Stack |\n| - | - | - |\n| a.test | dome | C/C++ |\n| b.test | lens | Go |',
  '| Name | Code |\n| - | - |\n| dome | ´dome/´ |\n| lens | ´lens/´ |',
  '| Domain | Root |\n| - | - |\n| b.test | ´lens/´ |',
])('the peer of a project is a root: %j', async (text) => {
  expect(await inCoordinator(text)).toEqual([
    expect.stringMatching(/^workspace.uai error stale-pointer (sites\/)?lens\/?$/),
  ]);
});

test.each([
  '- ´docs/´\n- ´lens/´',
  '- ´dome/´\n\nScratch space:\n\n- ´lens/´',
  '- Dome: ´dome/´\n- Remote: ´stars/observatory´\n- Branch: ´main´\n- Owner: night',
  '- Dome: ´dome/´\n- Lens: ´lens/´ (planned)',
  '- Dome: ´dome/´\n- Keep ´cache/´ out of every commit.',
  '- Dome: ´dome/´\n- Run ´make all´',
  'site: dome\nstatus: active\nintake: inbox/',
  'main:\n  name: dome\n  state: active',
  'instruments:\n  - root: dome/\n    uploads: media/\n    deploy:\n      root: public/',
  'instruments:\n  - root: dome/\n  - root: lens/\n    status: retired',
  'instruments:\n  - name: dome\n    root: dome/\n  - name: belfry\n    root: sites/tower/',
  '| Domain | Root | Assets |\n| - | - | - |\n| a.test | ´dome/´ | ´img/´ |\n| b.test | n/a | ´art/´ |',
])('no stale root: %j', async (text) => {
  expect(await inCoordinator(text)).toEqual([]);
});

test('a root that prose only mentions gets a warning', async () => {
  expect(await inCoordinator('The Lens project lives in ´lens/´.')).toEqual([
    'workspace.uai warning stale-pointer lens/',
  ]);
});

test.each([
  ['- tower/\n- lens/', {}, { 'tower/': 'sites/tower/', 'lens/': 'dome/' }],
  ['- dome/\n- lens/', {}, { 'lens/': 'sites/tower/' }],
  ['- dome/\n- lens/\n- prism/', {}, { 'lens/': undefined, 'prism/': undefined }],
  ['- dome/\n- domes/\n- sites/tower/', {}, { 'domes/': undefined }],
  ['- dome/\n- lens/\n- sites/tower/', { 'dome/lens/a.c': '' }, { 'lens/': undefined }],
  [
    '- dome/\n- a/web/\n- b/web/\n- sites/tower/',
    { 'x/b/web/.uai/a.uai': '' },
    { 'a/web/': undefined, 'b/web/': 'x/b/web/' },
  ],
  [
    '- root: dome/\n- root: lens/\n  memory: lens/.uai/context.uai\n- root: tower/\n  memory: tower/.uai/context.uai',
    {},
    {
      'lens/': undefined,
      'lens/.uai/context.uai': undefined,
      'tower/': 'sites/tower/',
      'tower/.uai/context.uai': 'sites/tower/.uai/context.uai',
    },
  ],
  ['- lens/.uai/\n- tower/.uai/\n- dome/.uai/', {}, { 'lens/.uai/': undefined, 'tower/.uai/': 'sites/tower/.uai/' }],
])("a fix never offers another entry's folder: %j", async (text, more, expected) => {
  const found = await workspaceOf({ ...PROJECTS, ...more, 'workspace.uai': text }).diagnostics();
  const offers = found.map((each) => [each.document.slice(each), /(?:mean|may be) "([^"]*)"/.exec(each.message)?.[1]]);
  expect(Object.fromEntries(offers)).toStrictEqual(expected);
});
