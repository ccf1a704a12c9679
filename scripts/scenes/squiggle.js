export async function stage(workbench) {
  await workbench.goTo('compleeted', 1);
  await workbench.squiggles().first().waitFor();
  const hover = await workbench.showHover();
  await workbench.expectText(hover, /did you mean/);
  return [workbench.line('A misspelt value'), workbench.line('A required field left out'), hover];
}
