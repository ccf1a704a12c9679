import { basename, dirname, relative, resolve } from '../base/paths';
import { parseFile } from '../notation/parse-file';
import { nodeAt } from '../notation/tree';
import { unlessFaulty } from '../schema/load/fault';
import { unescape } from '../schema/load/references';
import type { SchemaFile } from '../schema/load/schema-file';
import { SCHEMA_EXTENSION } from '../schema/load/store';
import type { Document } from '../text/document';
import type { Span } from '../text/span';
import type { Attribute, Declaration } from './declaration';
import type { Project } from './project';

/** The comments that the YAML and TOML language servers read. */
const DIRECTIVE = /^\ufeff?[ \t]*#(?:[ \t]*yaml-language-server[ \t]*:.*?\$schema=|:schema[ \t]+)(\S+)/dm;
/** Finds what a `$schema` key may hold, at any depth, so that most files need no parse. */
const KEY = /\$schema["']?\s*[:=]\s*["']?([^\s"',}]+)/g;
const META_SCHEMA = /^https?:\/\/json-schema\.org\//;
const DEFINITION = /^\/(?:\$defs|definitions|components\/schemas)\/([^/]+)$/;
/** A project's own tests judge these, and many are wrong on purpose. */
const FOR_TESTS =
  /(?:^|\/)(?:[^/]*[-_.])?(?:(?:tests?|e2e|fixtures?|testdata)(?:[-_][^/]*)?\/|(?:invalid|negative|bad|broken|malformed|wrong|fail(?:ing)?)(?![a-z]))/i;

/** Any address by which a file may name its schema, found without parsing it. */
export function addressesNamedIn(text: string): string[] {
  const matches = [DIRECTIVE.exec(text), ...(text.includes('$schema') ? text.matchAll(KEY) : [])];
  // A slice would keep the whole text alive.
  const addresses = matches.flatMap((match) => (match?.[1] ? structuredClone(match[1]) : []));
  return [...new Set(addresses)].filter((address) => !META_SCHEMA.test(address));
}

/** The declaration of a data file that names one of its project's schemas. */
export function ownDeclaration(project: Project, document: Document): Declaration | undefined {
  const { path, text } = document;
  if (!addressesNamedIn(text).some((address) => schemaAt(project, path, address))) return undefined;
  const directive = DIRECTIVE.exec(text);
  const [start = 0, end = 0] = directive?.indices?.[1] ?? [];
  const named = directive?.[1] ? { start, end, value: directive[1] } : keyIn(document);
  const found = named && schemaAt(project, path, named.value);
  if (!named || !found) return undefined;

  const span = { start: named.start, end: named.end };
  const attribute = (name: string, value?: string): Attribute => ({ ...span, name, nameSpan: span, value });
  const skip = (reason: string): Attribute[] => [attribute('skip'), attribute('reason', reason)];
  const fragment = unescape(named.value.split('#')[1] ?? '');
  const def = DEFINITION.exec(fragment)?.[1];
  const attributes = FOR_TESTS.test(relative(project.root, path))
    ? skip('it is for tests, and may be wrong on purpose')
    : fragment && !def
      ? skip('it names a part of a schema that is no definition')
      : [attribute('schema', found.name), ...(def ? [attribute('def', def)] : [])];
  const isKnownToEditors = !directive && /\.jsonc?$/i.test(path);
  return { ...span, path, attributes, own: { schema: found.file, isKnownToEditors } };
}

function keyIn(document: Document): (Span & { value: string }) | undefined {
  const node = nodeAt(parseFile(document).root, '$schema');
  if (node?.kind !== 'string') return undefined;
  const quotes = document.slice(node) === node.value ? 0 : 1;
  return { start: node.start + quotes, end: node.end - quotes, value: node.value };
}

/** A path into a schema folder names a schema of the project's even if there is none, so that its loss is said. */
export function schemaAt(
  project: Project,
  from: string,
  written: string,
): { name: string; file?: SchemaFile } | undefined {
  const { store } = project;
  const [address = ''] = written.replaceAll('\\/', '/').split('#');
  if (/^[a-z][a-z\d+.-]+:/i.test(address)) {
    const file = unlessFaulty(() => store.atAddress(address))?.file ?? publishedAt(project, address);
    return file && !file.isVirtual && file.path !== from ? { name: address, file } : undefined;
  }
  const path = resolve(dirname(from), unescape(address));
  if (path === from || !SCHEMA_EXTENSION.test(path)) return undefined;
  const isOurs = store.baseOf(path) === undefined ? !!store.written(path) : store.holds(path);
  return isOurs ? { name: store.nameOf(path).replace(SCHEMA_EXTENSION, ''), file: store.written(path) } : undefined;
}

/**
 * A site serves a schema that has no `$id`, or another one. It is taken for a local file if one's path ends in the other's,
 * and the file's title or `$id` has the name of that site or repository. An address with a version in it is for an older file.
 */
function publishedAt({ store, root }: Project, address: string): SchemaFile | undefined {
  const [, host = '', route = ''] = /^https?:\/\/([^/]+)(\/.*)$/.exec(address) ?? [];
  const isCodeHost = /\bgit(?:hub|lab)(?:usercontent)?\.com$/.test(host);
  const owner = isCodeHost ? route.split('/')[2] : host.replace(/^(?:www|docs)\./, '').split('.')[0];
  if (!owner) return undefined;
  const files = store.paths.filter((path) => {
    const local = basename(path) === basename(route) ? `/${relative(root, path)}` : undefined;
    return (
      local &&
      (isCodeHost ? route.endsWith(local) && !/\d\.\d/.test(route.slice(0, -local.length)) : local.endsWith(route))
    );
  });
  const named = files.flatMap((path) => {
    const file = store.file(path);
    const labels = unlessFaulty(() => `${file?.root.id ?? ''} ${file?.root.text('title') ?? ''}`) ?? '';
    return file &&
      ` ${labels} `
        .toLowerCase()
        .split(/[^\w-]/)
        .includes(owner.toLowerCase())
      ? file
      : [];
  });
  return named.length === 1 ? named[0] : undefined;
}
