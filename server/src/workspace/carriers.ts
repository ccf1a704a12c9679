import { remember } from '../base/remember';
import { holdsCommands } from '../notation/curl';
import { parseJson } from '../notation/json/parse';
import { keptByBody } from '../page/by-body';
import { isJson, isReadable } from '../page/fence-line';
import type { Fence, Page } from '../page/page';
import type { Document } from '../text/document';
import type { FileSite, JsonSite, JsonSupport } from './format';

/** Where a message or a manifest may stand, beyond a JSON fence or file: in any other fence of data, or a line of a log. */

const carrierTests = new WeakMap<object, (fence: Fence) => boolean>();

/** A page's JSON fences, and those of its others that a format may know by their content. */
export function withCarriers(file: FileSite, page: Page, fences: Fence[]): Fence[] {
  // A page with no JSON fence is not parsed until its other fences are asked for.
  if (page.fences.length === 0 && !isHinted(file, file.document.text)) return fences;
  const { workspace } = file;
  const carries = remember(carrierTests, workspace, () =>
    keptByBody((fence) => (isReadable(fence.language) || holdsCommands(fence)) && isHinted({ workspace }, fence.body)),
  );
  const carriers = [...page.otherFences, ...page.codeFences].filter(carries);
  return carriers.length > 0 ? [...new Set([...fences, ...carriers])].sort((a, b) => a.start - b.start) : fences;
}

export function isLog(path: string): boolean {
  return /\.(jsonl|ndjson)$/i.test(path);
}

const logs = new WeakMap<Document, JsonSite[]>();

export function linesOfLog(file: FileSite): JsonSite[] {
  const { document } = file;
  return remember(logs, document, () =>
    Array.from(isHinted(file, document.text) ? document.text.matchAll(/[^\r\n\ufeff][^\r\n]*/g) : [])
      .filter(([line]) => isHinted(file, line))
      .map(({ 0: line, index: start }) => {
        const parsed = parseJson(line, start);
        const values: JsonSite[] = [];
        const site = { ...file, span: { start, end: start + line.length }, parsed, root: parsed.root, values };
        values.push(site);
        return site;
      }),
  );
}

function isHinted({ workspace }: Pick<FileSite, 'workspace'>, text: string): boolean {
  return workspace.formats.all.some(({ json }) => json?.isCarried && json.hint?.test(text));
}

export function isCarrier({ fence, path }: JsonSite): boolean {
  return fence ? !isJson(fence.language) : isLog(path);
}

/** Told without parsing it. */
export function mayCarry(site: JsonSite): boolean {
  return isCarrier(site) && (!site.fence || isHinted(site, site.fence.body));
}

/** The format that knows a value by its content. */
export function supportByContent(value: JsonSite): JsonSupport | undefined {
  const text = value.fence?.body ?? value.document.slice(value.span);
  return value.workspace.formats.all.find(({ json }) => json?.isCarried && json.hint?.test(text) && json.claims(value))
    ?.json;
}

/** An example or a record of the past, which the clock cannot make wrong. */
export function isTimeless({ fence, path }: JsonSite): boolean {
  return !!fence || isLog(path);
}
