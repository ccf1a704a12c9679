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
        ...(example.status === 'skipped' && example.skipReason && { reason: example.skipReason }),
        ...(readBy && {
          schema: readBy.schema,
          ...(readBy.def !== undefined && { def: readBy.def }),
          inferred: readBy.inferred,
        }),
      };
    }),
  );
  const diagnostics = results.entries.map((entry) => {
    const { location, severity, code, message, accepted } = entry;
    const related = results.relatedTo(entry);
    return {
      ...location,
      severity,
      code,
      message,
      ...(accepted && { accepted }),
      ...(related.length > 0 && { related }),
    };
  });
  const { summary, baseline } = results;
  return { summary, ...(baseline && { baseline }), examples, diagnostics };
}
