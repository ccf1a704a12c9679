export const workspace = {
  open: 'messages/request.json',
  display: { viewport: { width: 1440, height: 860 } },
  settings: { 'breadcrumbs.enabled': false, 'editor.minimap.enabled': false },
};

export async function stage(workbench) {
  const { page } = workbench;
  await page.getByText('Preview keyless form').click();
  await workbench.command('View: Close Primary Side Bar');
  await workbench.expectText(page.locator('.view-lines'), /Canonical hash/);
  return [page.locator('.part.editor')];
}
