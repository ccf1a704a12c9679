import { demoExcerpt } from '../lib/demo-excerpt.js';

export const workspace = demoExcerpt('M42');

export async function stage(workbench) {
  await workbench.expectText(workbench.statusItem, /passed/);
  await workbench.goTo('"target"', 1);
  await workbench.squiggles().first().waitFor();
  const menu = await workbench.showQuickFixes();
  await workbench.expectText(menu, /dec/);
  return [workbench.line('op=create direction=request'), menu];
}
