export const workspace = {
  from: null,
  open: 'workspace.uai',
  files: {
    'workspace.uai': [
      '# Observatory',
      'updated: 2026-01-04',
      'wiki_root: wiki/',
      'projects:',
      '  - name: Dome',
      '    root: dome/',
      '  - name: Mirror',
      '    root: mirror/',
      '',
    ].join('\n'),
    'wiki/index.md': '# Index\n',
    'dome/.uai/context.uai': 'Context\n',
    'optics/mirror/.uai/context.uai': 'Context\n',
  },
};

export async function stage(workbench) {
  await workbench.squiggles().first().waitFor();
  await workbench.goTo('mirror/', 2);
  const menu = await workbench.showQuickFixes();
  await workbench.expectText(menu, /Point to optics\/mirror/);
  return [workbench.line('Observatory'), workbench.line('root: mirror'), menu];
}
