export async function stage(workbench) {
  await workbench.expectText(workbench.statusItem, /passed/);
  await workbench.goTo('```json\n{ "name": "M57"', 3);
  await workbench.squiggles().first().waitFor();
  const menu = await workbench.showQuickFixes();
  await workbench.expectText(menu, /schema=/);
  return [workbench.line('No annotation'), workbench.line('M57'), menu];
}
