const YAML =
  'id: obs_7\nstatus: queued\ntarget: { ra: 10.68, dec: 41.27 }\nexposures:\n  - { filter: red, seconds: 300 }';
const JSON_LINE =
  '{"id":"obs_8","status":"observing","target":{"ra":1,"dec":2},"exposures":[{"filter":"red","seconds":1}]}';
const fence = (language, body) => `# A night\n\n## Its booking\n\n\`\`\`${language}\n${body}\n\`\`\`\n`;

export const workspace = {
  files: {
    'docs/json.md': fence('json', JSON_LINE),
    'docs/yaml.md': fence('yaml', YAML),
    'docs/http.md': fence('http', `HTTP/1.1 200 OK\n\n${JSON_LINE}`),
    'docs/bare.md': '<!-- ucp:example schema=observation -->\n',
  },
  open: 'docs/json.md',
};

async function choose(workbench, title) {
  await workbench.expectText(await workbench.showQuickFixes(), new RegExp(title));
  const row = workbench.page.locator('.action-widget .monaco-list-row.focused');
  while (!(await row.innerText()).includes(title)) await workbench.press('ArrowDown');
  await workbench.press('Enter');
}

export const tests = {
  async "a block is annotated and formatted from inside, and is then among the page's examples"(workbench) {
    await workbench.squiggles().waitFor();
    for (const language of ['json', 'yaml', 'http']) {
      await workbench.open(`docs/${language}.md`);
      await workbench.goTo('obs_', 2);
      await choose(workbench, 'Annotate: schema=observation');
      await workbench.expectText(workbench.line(':example'), /schema=observation/);
      await workbench.expectText(workbench.statusItem, /1 passed, 0 failed/);
    }
    await choose(workbench, 'Format example');
    await workbench.expectText(workbench.line('"status"'), /^ {2}"status": "observing",$/);

    await workbench.command('Specimen: Go to Example');
    await workbench.expectText(workbench.page.locator('.quick-input-list'), /observation example/);
    await workbench.press('Enter');
    await workbench.press('ArrowDown');
    await workbench.expectText(workbench.page.locator('.monaco-breadcrumbs'), /A night[^]*Its booking/);

    await workbench.open('docs/bare.md');
    await workbench.squiggles('warning').waitFor();
    await choose(workbench, 'Insert a block with a valid example');
    await workbench.expectText(workbench.statusItem, /1 passed, 0 failed/);
  },
};
