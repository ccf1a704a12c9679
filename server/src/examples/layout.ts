import type { FilePlace, Layout } from '../workspace/format';

/** Set if the file is in a checkout of a specification that has a checker of its own, as UCP has. */
export function layoutOf({ workspace, project }: FilePlace): Layout | undefined {
  return project?.derive('layout', () =>
    workspace.formats.layouts.find((layout) => workspace.projects.follows(layout, project.root)),
  );
}
