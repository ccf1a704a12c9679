import { window } from 'vscode';
import { printable } from '../../../server/src/text/escape';

/** Shows text as text: a notification would make `[label](command:...)` into a link. */
export function notify(level: 'Information' | 'Warning' | 'Error', text: string): void {
  void window[`show${level}Message`](printable(text).replaceAll('](', '] ('));
}
