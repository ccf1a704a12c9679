const PAGE = `# A night

<!-- specimen:example schema=observation -->
\`\`\`yaml
id: obs_7
status: queeued # until dusk
target: { ra: 10.68, dec: 41.27 }
exposures:
  - filter: red
    seconds: 300
\`\`\`
`;

export const workspace = { files: { 'docs/night.md': PAGE }, open: 'docs/night.md' };

export const tests = {
  async 'in a YAML fence, a mistake gets a squiggle and a fix, and values are completed'(workbench) {
    await workbench.squiggles().waitFor();
    await workbench.goTo('queeued', 2);
    await workbench.expectText(await workbench.showQuickFixes(), /"queued"/);
    await workbench.press('Enter');
    await workbench.squiggles().waitFor({ state: 'detached' });
    await workbench.expectText(workbench.line('status'), /^status: queued # until dusk$/);

    await workbench.line('filter').getByText('filter').click();
    await workbench.press('End');
    for (let i = 0; i < ' red'.length; i++) await workbench.press('Backspace');
    await workbench.type(' ');
    await workbench.expectText(await workbench.suggestions(), /red/);
    await workbench.type('red');
    await workbench.expectText(workbench.statusItem, /1 passed, 0 failed/);
  },
};
