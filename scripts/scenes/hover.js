import { demoExcerpt } from '../lib/demo-excerpt.js';

export const workspace = demoExcerpt('op=update');

export async function stage(workbench) {
  await workbench.expectText(workbench.statusItem, /passed/);
  await workbench.goTo('"id"');
  const hover = await workbench.showHover();
  await workbench.expectText(hover, /Assigned by the observatory/);
  return [workbench.line('op=update'), hover];
}
