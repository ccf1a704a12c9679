import { reportOf } from '../../node/run/json-report';
import type { Results } from '../../node/run/results';
import { printableJson } from '../../text/escape';

export function formatJson(results: Results, extra: object = {}): string {
  return jsonText({ ...reportOf(results), ...extra });
}

export function jsonText(value: unknown): string {
  return `${printableJson(JSON.stringify(value, null, 2))}\n`;
}
