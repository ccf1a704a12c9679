export const workspace = {
  open: 'messages/request.json',
  display: { viewport: { width: 1440, height: 860 } },
  settings: {
    'breadcrumbs.enabled': false,
    'editor.minimap.enabled': false,
    'workbench.activityBar.location': 'hidden',
  },
};

export async function stage(workbench) {
  const { page } = workbench;
  await workbench.expectText(workbench.statusItem, /1 passed/);
  await workbench.command('View: Close Primary Side Bar');
  await page.getByText('Preview keyless form').waitFor();
  await page.getByRole('button', { name: 'Open Keyless Preview to the Side' }).click();
  await workbench.expectText(page.locator('.view-lines'), /Canonical hash/);
  await workbench.goTo('"sequence"', 3);
  await workbench.expectText(page.locator('.view-lines'), /turn_id:/);
  await page.mouse.move(0, 0);
  return [page.locator('.part.editor')];
}
