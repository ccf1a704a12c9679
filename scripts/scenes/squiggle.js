import { demoExcerpt } from '../lib/demo-excerpt.js';

export const workspace = demoExcerpt('compleeted');

export async function stage(workbench) {
  await workbench.goTo('"compleeted"');
  await workbench.squiggles().first().waitFor();
  const hover = await workbench.showHover();
  await workbench.expectText(hover, /did you mean/);
  return [workbench.line('schema=observation -->'), hover];
}
