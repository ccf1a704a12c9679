import { window } from 'vscode';
import { printable } from '../../server/src/text/escape';

/** Shows text as text: a notification would make `[label](command:...)` into a link. Gives the button that is picked. */
export function notify(
  level: 'Information' | 'Warning' | 'Error',
  text: string,
  ...buttons: string[]
): Thenable<string | undefined> {
  return window[`show${level}Message`](printable(text).replaceAll('](', '] ('), ...buttons);
}
