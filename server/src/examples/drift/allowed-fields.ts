import picomatch from 'picomatch';
import type { FilePlace } from '../../workspace/format';

/** Whether the project's `allowedFields` names the key. */
export function isAllowedField({ project }: FilePlace, name: string): boolean {
  const globs = project?.config.allowedFields;
  if (!project || !globs) return false;
  // A key is no path: `*` crosses slashes, and a leading dot or `!` means nothing.
  const options = { bash: true, dot: true, nonegate: true, windows: false };
  return project.derive('allowed fields', () => picomatch(globs.filter(Boolean), options))(name);
}
