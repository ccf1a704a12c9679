import fc from 'fast-check';
import { expect, test } from 'vitest';
import { links } from '../../../server/src/features/decorations';
import { memory } from '../../../server/src/formats/memory';
import { checkDiagnostics, checkFix } from '../../support/checks';
import { findings, PLAN, workspaceOf } from './support';

const PACKAGE = { '.uai/context.uai': 'Context\n', '.uai/team/roles.uai': 'Roles\n' };
const inEntry = (text) => findings({ ...PACKAGE, 'AGENTS.md': text.replaceAll('´', '`') });
const inCoordinator = (text) =>
  findings({ 'dome/a.txt': '', 'my site/a.txt': '', 'workspace.uai': text.replaceAll('´', '`') });

test.each([
  'Read ´.uai/gone.uai´.',
  'Read .uai/gone.uai, then work.',
  'Read **.uai/gone.uai**.',
  '1. .uai/gone.uai',
  '- ´.uai/gone.uai´: what is not done yet',
  '- ´.uai/context.uai´ is not long\n- ´.uai/gone.uai´',
  '@.uai/gone.uai',
  '@uai[.uai/gone.uai]',
  '[the notes](.uai/gone.uai#top "Notes")',
  '[notes]: .uai/gone.uai',
  'memory: ".uai/gone.uai"',
  'files: [.uai/context.uai, .uai/gone.uai]',
  '| File | Holds |\n| --- | --- |\n| ´.uai/gone.uai´ | state |',
  'Do not edit anything before reading ´.uai/gone.uai´.',
  'Before creating a branch, review ´.uai/gone.uai´.',
  '- Decisions live in ´.uai/gone.uai´.',
  '- ´.uai/gone.uai´ is the index of the package.',
  '- ´.uai/gone.uai´: goals, planned work and risks',
  '- Never modify ´.uai/gone.uai´.',
  'Source of truth: the code, ´.uai/gone.uai´, and the tests.',
  'Read ´.uai/gone.uai´ and ´.uai/local.uai´ (optional).',
  'Agents must read ´.uai/context.uai´, then ´.uai/gone.uai´ before any edit.',
  '- Before a release, read the checklist in ´.uai/gone.uai´ and sign it.',
  'Future agents must read ´.uai/gone.uai´ when starting any task.',
  '- Leave a note in ´.uai/gone.uai´.',
  '- Record decisions in ´.uai/gone.uai´ before you finish.',
  'Files\n.uai/gone.uai',
  'New agents start with ´.uai/gone.uai´.',
  'Read ´.uai/gone.uai´ for the list of git-ignored files.',
])('a stale pointer: %s', async (text) => {
  expect(await inEntry(text)).toEqual([expect.stringMatching(/^AGENTS.md error stale-pointer .uai\/gone.uai(#top)?$/)]);
});

test.each([
  'Never modify ´.uai/gone.uai´.',
  'If you change the schema, update ´.uai/gone.uai´.',
  'When you add a feature, record it in ´.uai/gone.uai´.',
  'Nothing is optional. The state is in ´.uai/gone.uai´.',
  '´.uai/gone.uai´ holds the state.',
  '- The simulator keeps its own ´.uai/gone.uai´ row in the database.',
  'Note: the simulator maps ´.uai/gone.uai´ to a row.',
  '- The simulator keeps every note of the night in one row, under the key ´.uai/gone.uai´.',
])('prose that only mentions a path gets a warning: %s', async (text) => {
  expect(await inEntry(text)).toEqual(['AGENTS.md warning stale-pointer .uai/gone.uai']);
});

test.each([
  '- An imaginary ´.uai/gone.uai´ row stands in for the file.',
  '- The simulator has a read-only imaginary ´.uai/gone.uai´; nothing is stored.',
  'Simulators load a virtual ´.uai/gone.uai´.',
  '- ´a.uai´, ´b.uai´, ´c.uai´ and ´d.uai´ are forbidden here.',
  '- Do not add files named ´a.uai´, ´b.uai´, or the like.',
  '| File | State |\n| - | - |\n| ´.uai/gone.uai´ | Removed in May |',
  'Run ´tools/gone.sh´, and read ´docs/gone.md´ and [this](gone.md).',
  'Every ´.uai´ file, ´.uai/*.uai´, ´.uai/<name>.uai´, ´.uai/{a,b}.uai´ and ´$ROOT/.uai/a.uai´.',
  'Read context.uai/roles.uai, AGENTS.md/.uai and the .uai/public exports.',
  'Read ´context.uai´, ´roles.uai´, ´.uai\\context.uai´ and ´.uai/context.uai:12´.',
  'The syntax is ´@uai[path]´ or @uai[path/to/file.uai].',
  'See https://docs.test/.uai/gone.uai and [it](https://docs.test/wiki/index.md).',
  'Run ´cat .uai/gone.uai´.',
  'Do not create files named ´a.uai´, ´b.uai´, or ´.uai/c.uai´.',
  'Do not create a file like\n´.uai/gone.uai´.',
  'Do not read ´.uai/gone.uai´.',
  'Never add these:\n- ´.uai/gone.uai´',
  'Read ´.uai/gone.uai´ if it exists.',
  'Read ´.uai/gone.uai´\nwhen present.',
  'Read the optional ´.uai/gone.uai´.',
  'If present, read ´.uai/gone.uai´.',
  '- ´.uai/gone.uai´ (optional)',
  '´.uai/gone.uai´ was removed in May.',
  'Keep typed files, e.g. ´.uai/gone.uai´.',
  'If this joins other projects, read ´workspace.uai´ first.',
  'A fresh wiki starts with ´wiki/´ and ´wiki/index.md´.',
  '## History\n\n- Read ´.uai/gone.uai´.',
  '- 2026-01-04: split ´.uai/gone.uai´.',
  '- [ ] Draft ´.uai/gone.uai´',
  'old_path: .uai/gone.uai',
  'read:\n  # - .uai/gone.uai',
  '´´´\n@uai[.uai/gone.uai]\n´´´',
  '<!--\nRead ´.uai/gone.uai´.\n-->',
  'Read ~~´.uai/gone.uai´~~.',
  'Wiki: stars.org/wiki/',
  'Run from the repository root: ´make´',
  'Project root: ´git rev-parse --show-toplevel´',
  'Index: ´docs/index.md´',
  'Read @uai[context.uai] and @uai[team/roles.uai].',
  'Each site has ´wiki/SITE/index.md´.',
  'See ´wiki/site-name/index.md´ and ´wiki/your-project/log.md´.',
  'Every client has ´wiki/CLIENT/index.md´.',
  'Packages are exported to ´dist/handoff.uai´.',
  'Send them ´build/handoff.uai´.',
  'Read ´.uai/local.uai´ (git-ignored; each developer has their own).',
  'Read ´.uai/local.uai´ (private, not committed).',
  'Read the untracked ´.uai/local.uai´.',
  '´.uai/local.uai´ is gitignored.',
  'See uaix.org/x/context.uai',
  'The type is ´application/vnd.uaix.uai+json´.',
  'Wiki map: root of all knowledge, index by topic, log weekly.',
])('not a claim that a file is there: %s', async (text) => {
  expect(await inEntry(text)).toEqual([]);
});

test.each([
  'projects:\n  lens: lens/',
  'sites:\n  - ./lens',
  'projects:\n  dome: dome\n  lens: lens',
  'projects:\n  - { name: Lens, root: lens }',
  'projects:\n  web:\n    path: lens',
  'workspace_root: lens',
  '## Sites\n\n- [Lens](lens/)',
  '## Sites\n\n- **New shop**: ´lens/´',
  '## Sites\n\n- Dome: ´dome´\n- Lens: ´lens´',
  '## Sites\n\n- Lens (´lens/´) grinds glass',
  '## Sites\n\n### Lens\n\n- Root: ´lens´',
  '## Sites\n\n| Site | Path |\n| - | - |\n| Lens | lens |',
  'Project Lens: lens/',
  'Lens root: ´lens/´',
  'Dome root: dome\nLens root: lens',
  'Project Lens root: ./lens',
  'Registered roots: ´dome/´, ´lens/´',
  'Project roots: ´dome´ (the shop, mostly) and ´lens´.',
  'Projects: ´dome/´, ´lens/´',
  'Sites: [Dome](dome/), [Lens](lens/)',
  'roots:\n  - dome\n  - lens',
  'projects: [./dome, ./lens]',
  'roots: [dome, lens]',
  'roots: [ "my site", "lens" ] # both',
  'Roots: my site, lens',
  'Site: Lens\nRoot: lens/',
  '´´´yaml\nprojects:\n  - root: lens\n´´´',
])('a stale root: %s', async (text) => {
  expect(await inCoordinator(text)).toEqual([
    expect.stringMatching(/^workspace.uai error stale-pointer (.\/)?lens\/?$/),
  ]);
});

test.each([
  'client_sites:\n  - Lens.org\n  - Lens.org/portal',
  'projects:\n  - root: my site\n    intake_root: inbox/\n    repo: stars/dome',
  'projects:\n  - root: lens\n    status: planned',
  'root: wherever you cloned it',
  'note: Test the packaged site root ´dist/´; each project keeps ´target/´ ignored.',
  'Registry:\n- Stack: Python/TypeScript\n- CI/CD',
  '## Rules for all projects\n\n- ´node_modules/´ is ignored',
  'Projects: Dome, Lens and Mirror',
  'Projects: ´dome/´, which builds into ´dist/´, ´out/´',
  'Projects: ´dome/´, ´lens/´ (planned)',
  'Sites: dome.org, lens.org/shop',
  'Repos: stars/dome, stars/lens',
  'Members: day, night',
  'Roots: see the table below',
  'Roots: none',
  'roots: []',
  'Source root: ´src/´\nWeb root: ´public/´\nTrust root: ISRG',
  'Old Lens root: ´lens/´',
  'projects:\n  - root: dome\n    roots: [src, test]\n    theme_root: skin/',
  'retired_projects:\n  - root: lens',
  '## Sites\n\n- Lens: ´lens/´ (retired)',
  '## Sites\n\n- Dome: ´dome/´, whose build output goes to ´dist/´',
  '## Sites\n\n- Dome: front/back office',
  '## Sites\n\n| Site | Root | Stack | Assets |\n| - | - | - | - |\n| Dome | dome | C/C++ | ´img/´ |',
  "Load each project's ´.uai/´ and its ´AGENTS.md´.",
])('not a stale root: %s', async (text) => {
  expect(await inCoordinator(text)).toEqual([]);
});

test.each([
  ['workspace.uai', 'Project Alpha root: sites/gone', ['sites/gone']],
  ['AGENTS.md', 'Read @uai[gone.uai] and `dome.org/.uai/context.uai`.', ['gone.uai', 'dome.org/.uai/context.uai']],
  [
    'AGENTS.md',
    '1. `.uai/readme.human`\n2. .uai/out/list.json\n3. `.uai/NOTES`',
    ['.uai/readme.human', '.uai/out/list.json', '.uai/NOTES'],
  ],
  ['AGENTS.md', 'Read `readme.human` first.', ['readme.human']],
  ['.uai/index.uai', 'See [the map](map.svg) and [the code](../src/a.c).', ['map.svg']],
  [PLAN, '- Raw-source folder: `inbox/`', ['inbox/']],
  [PLAN, 'raw_source_path: inbox', ['inbox']],
  [PLAN, '| Part | Path |\n| - | - |\n| Raw sources | `inbox/` |', ['inbox/']],
  ...['AGENTS.md', PLAN].map((name) => [
    name,
    'Wiki map: root `kb/`, index `kb/index.md`, log `kb/log.md`',
    ['kb/', 'kb/index.md', 'kb/log.md'],
  ]),
])('in %s, %s', async (name, text, paths) => {
  const found = (await findings({ ...PACKAGE, [name]: text })).filter((each) => each.includes('stale'));
  expect(found).toEqual(paths.map((path) => `${name} error stale-pointer ${path}`));
});

test('says what is wrong, and that a path of another machine went unchecked', () =>
  checkDiagnostics(
    String.raw`
    //- /w/.uai/index.uai
    next: .uai/contxt.uai
    //    ^^^^^^^^^^^^^^^ error memory/stale-pointer: the memory file ".uai/contxt.uai" does not exist; did you mean ".uai/context.uai"?
    team: .uai/a.uai
    //    ^^^^^^^^^^ error memory/stale-pointer: the memory file ".uai/a.uai" does not exist; it may be ".uai/x/a.uai" or ".uai/y/a.uai"
    wiki_root: kb
    //         ^^ error memory/stale-pointer: the wiki root "kb" does not exist; correct the path, or remove the pointer
    coordinator: E:\src\workspace.uai
    //           ^^^^^^^^^^^^^^^^^^^^ info memory/stale-pointer: the coordinator "E:/src/workspace.uai" is a path of another machine, so it was not checked; a relative path works everywhere
    `,
    { files: { '/w/.uai/context.uai': '', '/w/.uai/x/a.uai': '', '/w/.uai/y/a.uai': '' } },
  ));

test('an absolute path is checked where it lies in this workspace', async () => {
  expect(
    await inEntry('- /w/.uai/context.uai\n- /w/.uai/gone.uai\n- /home/a/.uai/b.uai\n- \\\\nas\\w\\workspace.uai'),
  ).toEqual([
    'AGENTS.md error stale-pointer /w/.uai/gone.uai',
    'AGENTS.md info stale-pointer /home/a/.uai/b.uai',
    'AGENTS.md info stale-pointer \\\\nas\\w\\workspace.uai',
  ]);
});

test.each([
  ['[a](.uai/a.uai#top)', '[a](.uai/my%20notes/a.uai#top)'],
  ['`.uai\\a.uai`', '`.uai\\my notes\\a.uai`'],
  ['next: .uai/a.uai', 'next: ".uai/my notes/a.uai"'],
])('the fix keeps the manner of %s', async (before, after) => {
  const { fixAll, disk, diagnostics } = workspaceOf({ 'AGENTS.md': before, '.uai/my notes/a.uai': '' });
  await fixAll();
  expect([disk.get('/w/AGENTS.md'), await diagnostics()]).toEqual([after, []]);
});

test('a missing pointer goes below the front matter and title, with the line endings of the file', () =>
  checkFix(
    'Add a pointer to ../workspace.uai',
    '//- /w/a/AGENTS.md\n---\nname: a\n---\n# A\nRead `.uai/`.\n',
    '---\nname: a\n---\n# A\n\nWorkspace coordinator: `../workspace.uai`\n\nRead `.uai/`.\n',
    { eol: '\r\n', files: { '/w/workspace.uai': '', '/w/a/.uai/a.uai': '' } },
  ));

test('an ordinary AGENTS.md, an archive and an inference model are left alone', async () => {
  const stale = 'Read `.uai/gone.uai` and `wiki/index.md`.';
  expect(await findings({ 'AGENTS.md': stale, 'a.uai': stale, '.git/HEAD': '', '/.uai/a.uai': '' })).toEqual([]);
  expect(
    await findings({
      'workspace.uai': '',
      'vendor/AGENTS.md': 'Keep `wiki/` tidy.',
      '.uai/archives/a.uai': stale,
      'grid.uai': 'MARKOV\n3\n',
    }),
  ).toEqual([]);
});

test('required files are demanded only by configuration, once for a package', async () => {
  const config = JSON.stringify({ memory: { requiredFiles: ['context.uai', 'stack.uai'] } });
  const found = await workspaceOf({ ...PACKAGE, 'specimen.json': config }).diagnostics();
  expect(found.map(({ message }) => message)).toEqual(['".uai/" lacks "stack.uai", which specimen.json requires']);
});

test('pointers that lead somewhere are links', async () => {
  const text = 'Read `context.uai`, `.uai/gone.uai`, `src/a.c` and wiki/a.md.';
  const { workspace } = workspaceOf({ ...PACKAGE, 'AGENTS.md': text, 'src/a.c': '', 'wiki/a.md': '' });
  const found = await links(workspace, workspace.files.document('/w/AGENTS.md'));
  expect(found.map(({ start, end, path }) => [text.slice(start, end), path])).toEqual([
    ['context.uai', '/w/.uai/context.uai'],
    ['wiki/a.md', '/w/wiki/a.md'],
  ]);
});

test('only a change that bears on a pointer asks for a new check', async () => {
  const { workspace, diagnostics } = workspaceOf({
    ...PACKAGE,
    'workspace.uai': '',
    'AGENTS.md': '@uai[.uai/team/roles.uai] `workspace.uai`',
  });
  await diagnostics();
  expect(workspace.changed('/w/.uai/team', true)).toBe(true);
  expect(workspace.changed('/w/workspace.uai', false)).toBe(true);
  expect(workspace.changed('/w/.uai/team/roles.uai', false)).toBe(false);
  expect(workspace.changed('/w/dist/a.js', true)).toBe(false);
});

test('an unrelated repository is not listed', () => {
  const { workspace } = workspaceOf({ 'AGENTS.md': '', 'src/a.md': '' });
  workspace.host.files.list = () => expect.unreachable();
  expect(memory.backgroundFiles(workspace, '/w')).toEqual([]);
});

test('mangled text never breaks a check, and every range is inside its file', () => {
  const pieces = [
    ...'`[]()|#:-"\\/. \n\r\t%😀',
    '@uai[',
    '.uai/',
    'a.uai',
    'root: ',
    'projects:\n',
    'wiki/',
    '../',
    '| - |',
    '<!--',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: 'max' }).map((parts) => parts.join(''));
  const property = fc.asyncProperty(text, async (mangled) => {
    const files = { 'workspace.uai': mangled, 'AGENTS.md': mangled, [PLAN]: mangled, 'wiki/index.md': mangled };
    for (const found of await workspaceOf(files).diagnostics()) {
      expect(found.code).toMatch(/^memory\//);
      for (const { start, end } of [found, ...(found.fixes ?? []).flatMap(({ edits }) => edits)]) {
        expect(0 <= start && start <= end && end <= mangled.length).toBe(true);
      }
    }
  });
  return fc.assert(property, { seed: 7, numRuns: 200 });
});
