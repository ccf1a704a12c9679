import { indentUnit } from '../../../notation/edit';
import { replace } from '../../../text/span';
import { isLog } from '../../../workspace/carriers';
import type { Action } from '../../../workspace/feature-types';
import { convert, FORMS, type Form } from './convert';
import type { Message } from './message';
import type { Layout } from './write';

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;

/** Rewrites the message in place in each of its other forms. One that would lose something says what. */
export function convertActions(message: Message): Action[] {
  const { site, written } = message;
  if (!site.parsed.sound) return [];
  const layout = layoutAt(message);
  const loss = lossInPlace(message);
  const current = formOf(message);
  return FORMS.filter((form) => form !== current && (layout || form !== 'keyed')).map((form) => {
    const action = { title: `Convert to the ${form} form`, kind: 'refactor' } as const;
    const text = convert(message, form, layout);
    if (typeof text !== 'string') return { ...action, edits: [], disabled: text.message };
    return loss ? { ...action, edits: [], disabled: loss } : { ...action, edits: [replace(written, text)] };
  });
}

/** None where a message must keep to one line. */
export function layoutAt({ site: { document, fence, path }, written }: Message): Layout | undefined {
  if (isLog(fence ? `.${fence.language}` : path)) return undefined;
  return { indent: indentUnit(document, written), lineBreak: document.eol + document.prefixAt(written.start) };
}

function formOf({ view, site, written }: Message): Form {
  if (view) return 'keyless';
  return /\s/.test(site.document.slice(written).replace(STRING, '')) ? 'keyed' : 'minified';
}

/** What a fence may hold that is no part of the message, and so of none of its forms. */
function lossInPlace({ site: { fence, document, project, workspace }, written }: Message): string | undefined {
  if (!fence) return undefined;
  const text = document.slice(written);
  if (text.replace(STRING, '').includes('//')) return 'its comments would be lost';
  const variables = project?.variables ?? workspace.formats.variables;
  const used = [...text.matchAll(/\{\{ *([\w.-]+) *\}\}/g)].find(([, name = '']) => variables.has(name));
  return used && `${used[0]} would be replaced by its value`;
}
