import { printableJson } from '../../text/escape';
import type { Results } from './results';

export function formatJson(results: Results, extra: object = {}): string {
  const examples = results.reports.flatMap(({ document, examples }) =>
    examples.map((example) => {
      const { file, line, endLine } = results.locate(document, example);
      return { file, line, endLine, status: example.status };
    }),
  );
  const diagnostics = results.entries.map((entry) => {
    const { location, severity, code, message } = entry;
    const related = results.relatedTo(entry);
    return { ...location, severity, code, message, ...(related.length > 0 && { related }) };
  });
  return jsonText({ summary: results.summary, examples, diagnostics, ...extra });
}

export function jsonText(value: unknown): string {
  return `${printableJson(JSON.stringify(value, null, 2))}\n`;
}
