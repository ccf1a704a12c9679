import { error } from '../../base/finding';
import { basename, dirname } from '../../base/paths';
import type { Format } from '../format';
import { baselineAt, BASELINE_FILE, forgetBaselines } from './file';

const isBaseline = (path: string): boolean => basename(path) === BASELINE_FILE;

/** The baseline as a file that is itself checked and watched. `ReportBuilder` applies it to the others. */
export const baseline: Format = {
  rules: {
    'baseline/unread': error(
      'The [baseline](first-run.md#3-a-baseline) has this block as read by a schema, and now nothing reads it.',
    ),
    'baseline/mended': {
      severity: 'info',
      summary: 'The baseline lists findings that are gone. `specimen baseline` drops them.',
    },
  },
  file: {
    claims: ({ path }) => isBaseline(path),
    checker: () =>
      Promise.resolve({
        check: ({ workspace, path }) => ({ findings: baselineAt(workspace, dirname(path))?.faults ?? [] }),
      }),
  },
  changed(workspace, path, moved) {
    if (moved || isBaseline(path)) forgetBaselines(workspace);
    return isBaseline(path);
  },
};
