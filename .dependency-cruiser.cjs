// A folder imports only from those on earlier lines, types included. Folders on one line do not import each other.
const FLOORS = [
  ['text/'],
  ['base/'],
  ['notation/'],
  ['page/'],
  ['schema/'],
  ['workspace/'],
  ['features/'],
  ['examples/'],
  ['formats/'],
  ['specimen.ts'],
  ['node/'],
  ['lsp/'],
  ['cli/'],
];

const inSource = (names) => `^server/src/(${names.join('|')})`;

const floorRules = FLOORS.flatMap((floor, level) =>
  floor.map((folder) => ({
    name: `floor-of-${folder}`,
    severity: 'error',
    from: { path: inSource([folder]) },
    to: { path: '^(server|client)/', pathNot: inSource([folder, ...FLOORS.slice(0, level).flat()]) },
  })),
);

module.exports = {
  forbidden: [
    ...floorRules,
    {
      name: 'every-folder-has-a-floor',
      severity: 'error',
      from: { path: '^server/src/', pathNot: inSource(FLOORS.flat()) },
      to: {},
    },
    {
      name: 'formats-are-independent',
      severity: 'error',
      from: { path: '^server/src/formats/([^/]+)/' },
      to: { path: '^server/src/formats/', pathNot: '^server/src/formats/$1/' },
    },
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
