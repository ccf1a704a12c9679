import type { CheckReport } from '../library-types';
import type { Results } from './results';

/** What `--format json` prints, and the library resolves to. */
export function reportOf(results: Results): CheckReport {
  const examples = results.reports.flatMap(({ document, examples }) =>
    examples.map((example) => {
      const { readBy } = example;
      const { file, line, endLine } = results.locate(document, example);
      return {
        file,
        line,
        endLine,
        status: example.status,
        ...(readBy && {
          schema: readBy.schema,
          ...(readBy.def !== undefined && { def: readBy.def }),
          inferred: readBy.inferred,
        }),
      };
    }),
  );
  const diagnostics = results.entries.map((entry) => {
    const { location, severity, code, message } = entry;
    const related = results.relatedTo(entry);
    return { ...location, severity, code, message, ...(related.length > 0 && { related }) };
  });
  return { summary: results.summary, examples, diagnostics };
}
