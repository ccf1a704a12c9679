const page = `# Book an observation

<!-- ucp:example schema=observation op=create direction=request -->
\`\`\`json
{
  "target": { "name": "M31", "ra": 10.68, "dec": 41.27 },
}
\`\`\`
`;

export const workspace = { files: { 'docs/draft.md': page }, open: 'docs/draft.md' };

export async function stage(workbench) {
  await workbench.expectText(workbench.statusItem, /passed/);
  await workbench.goTo('},\n', 2);
  await workbench.type('\n""');
  await workbench.press('ArrowLeft');
  await workbench.press('Control+Space');
  const list = await workbench.suggestions();
  await workbench.expectText(list, /exposures/);
  return [workbench.line('ucp:example'), list];
}
