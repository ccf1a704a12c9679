export const workspace = { settings: { 'editor.hover.above': false } };

export async function stage(workbench) {
  await workbench.expectText(workbench.statusItem, /passed/);
  await workbench.goTo('"status": "queued"', 1);
  const hover = await workbench.showHover();
  await workbench.expectText(hover, /How far the observation has come/);
  return [workbench.line('schema=observation op=create -->'), hover];
}
