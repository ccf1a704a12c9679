import { LIMITS } from '../../base/limits';
import { dirname, join, relative } from '../../base/paths';
import { remember } from '../../base/remember';
import { nearMiss } from '../../text/near-miss';
import { didYouMean, quote } from '../../text/wording';
import { asReadFrom } from './api-reading';
import type { SchemaFault } from './fault';
import { likeliestFile, siteOf } from './published';
import type { Schema } from './schema';
import type { SchemaStore } from './store';

type Fail = (cause: string, meant?: string, more?: Partial<Pick<SchemaFault, 'absent' | 'isRemote'>>) => never;

const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i;
const addresses = new WeakMap<Schema, string>();

/** A resource's absolute address: its `$id`, or else its place on disk. */
export function addressOf(resource: Schema): string {
  return remember(addresses, resource, () => {
    const { path, isVirtual } = resource.file;
    const onDisk = isVirtual ? path : `file:///${path.replace(/^\//, '').replace(/[%#?]/g, encodeURIComponent)}`;
    const base = resource.parent ? addressOf(resource.parent.resource) : onDisk;
    return absolute(resource.id ?? '', base) ?? base;
  });
}

/** Follows a reference: within the file, then by place on disk, then by `$id`. Throws a `SchemaFault`. */
export function resolveReference(store: SchemaStore, from: Schema, keyword: string, reference: string): Schema {
  const hash = reference.includes('#') ? reference.indexOf('#') : reference.length;
  const fail: Fail = (cause, meant, more) => {
    const fault = from.fault(
      'schema/broken-ref',
      `${keyword} ${quote(reference)} ${cause}${didYouMean(meant)}`,
      keyword,
    );
    const written = meant && (siteOf(meant) ? meant : meant.replace(/[%#?]/g, encodeURIComponent));
    throw Object.assign(fault, more).suggesting(written && written + reference.slice(hash));
  };
  const [address, fragment] = [reference.slice(0, hash), unescape(reference.slice(hash + 1))];
  const resource =
    address === '' ? from.resource : asReadFrom(from.file, findResource(store, from, address, fragment, fail));
  if (fragment === '') return resource;
  // In API documents and in draft 4, authors give parts an identifier and still point from the top of the file.
  const fromTop = (): Schema | undefined =>
    address === '' && (from.file.apiKind || from.file.draft === 4)
      ? followPointer(from.file.root, fragment)
      : undefined;
  const found = fragment.startsWith('/')
    ? (followPointer(resource, fragment) ?? fromTop())
    : findAnchor(resource, fragment);
  return found ?? fail(`leads nowhere: ${store.nameOf(resource.file.path)} has no ${quote(`#${fragment}`)}`);
}

export function findDynamicAnchor(resource: Schema, name: string): Schema | undefined {
  return resource.file.identified.find(
    (schema) => schema.resource === resource && schema.text('$dynamicAnchor') === name,
  );
}

function findResource(store: SchemaStore, from: Schema, address: string, fragment: string, fail: Fail): Schema {
  const uri = (): string => absolute(address, addressOf(from.resource)) ?? address;
  const embedded = from.file.resources.find((resource) => resource.parent && addressOf(resource) === uri());
  if (embedded) return embedded;
  const isRelative = !HAS_SCHEME.test(address) && !from.file.isVirtual;
  const place = isRelative ? join(dirname(from.file.path), unescape(address)) : undefined;
  const { inApi } = from.file.dialect;
  const found =
    (place === undefined ? undefined : store.written(place, inApi)?.root) ??
    (addressOf(from.file.root) === uri() ? from.file.root : store.atAddress(uri())) ??
    (from.file.root.text('$self') === undefined ? undefined : store.derive(selfNamed).get(uri()));
  if (found) return found;
  if (place === undefined) return localCopy(store, from, uri(), fragment) ?? failAbroad(store, uri(), fail);
  if (store.isOneNameTooMany(place))
    return fail(`leads to a file that symbolic links have given over ${LIMITS.namesOfOneFile} names`);
  if (!store.mayRead(place, inApi)) return fail(`leads out of the ${inApi ? 'workspace' : 'schema folder'}`);
  const meant = store.file(store.spellingOf(place), inApi);
  return fail(
    `leads nowhere: there is no ${store.nameOf(place)}`,
    meant && relative(dirname(from.file.path), meant.path),
    { absent: place },
  );
}

/** The API documents within reach that give their own address. All are read, so it is asked only by one that does too. */
function selfNamed(store: SchemaStore): Map<string, Schema> {
  const paths = [...store.reachablePaths(true)].filter((path) => /\$(self|id)\b/.test(store.textOf(path)));
  const roots = paths.flatMap((path) => store.file(path, true)?.resources ?? []);
  return new Map(roots.map((root) => [addressOf(root), root]));
}

/** The file that is published at a web address. Its name alone is too little to go by, as many schemas share one. */
function localCopy(store: SchemaStore, from: Schema, address: string, fragment: string): Schema | undefined {
  const { inApi } = from.file.dialect;
  const site = siteOf(address);
  const likeliest = site && !store.isMapped(address) && likeliestFile(unescape(address), store.reachablePaths(inApi));
  const root = likeliest ? store.file(likeliest.path, inApi)?.root : undefined;
  if (!likeliest || !root) return undefined;
  const declared = siteOf(addressOf(root)) && addressOf(root);
  if (declared) return withoutVariants(declared) === withoutVariants(address) ? root : undefined;
  const hasFragment = fragment.startsWith('/') && followPointer(root, fragment) !== undefined;
  const isVouchedFor = root.file.path !== from.file.path && (hasFragment || siteOf(addressOf(from.resource)) === site);
  return likeliest.shared > 1 || isVouchedFor ? root : undefined;
}

function withoutVariants(address: string): string {
  return address.replace(/^https?:\/\/(www\.)?|\.(json|ya?ml)$/gi, '');
}

/** An address that is mapped, or all but one of the project's own, was meant to be here. */
function failAbroad(store: SchemaStore, address: string, fail: Fail): never {
  const meant = nearMiss(address, store.addresses);
  if (meant && siteOf(meant) === siteOf(address)) return fail('names no local schema', meant, { absent: address });
  return fail('names no local schema, and nothing is downloaded; map it with "schemaMap" in specimen.json', undefined, {
    absent: address,
    isRemote: siteOf(address) !== undefined && !store.isMapped(address),
  });
}

export function followPointer(resource: Schema, pointer: string): Schema | undefined {
  const steps = pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  return steps.reduce<Schema | undefined>((schema, step) => schema?.child(step), resource);
}

function findAnchor(resource: Schema, name: string): Schema | undefined {
  const isNamed = (schema: Schema): boolean => schema.text('$anchor') === name || schema.id === `#${name}`;
  const anchored = resource.file.identified.find((schema) => schema.resource === resource && isNamed(schema));
  return anchored ?? findDynamicAnchor(resource, name);
}

function absolute(address: string, base: string): string | undefined {
  return URL.canParse(address, base) ? new URL(address, base).href.replace(/#.*/, '') : undefined;
}

export function unescape(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
