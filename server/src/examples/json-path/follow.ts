import type { StringNode } from '../../notation/tree';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { Match } from '../../schema/match';
import type { Document } from '../../text/document';
import { spanOf, type Span } from '../../text/span';
import { describedPaths } from './described';
import { library, parseQuery, queriesIn, type Query, type Selector } from './parse';
import type { Position } from './position';
import { Roots } from './root';
import { placeWithin } from './spans';

const LONGEST_FOLLOWED = 2048;

/** A name within a JSONPath. Its span is in the document, and leaves out any quotes. */
interface PathName extends Span {
  name: string;
  /** The entries of `properties` that declare it. None for the key of a map, or a name that leads nowhere. */
  declarations: Schema[];
  /** False if the span is the whole string, as the name's own place in it cannot be told. */
  exact: boolean;
}

/** A step that the schemas do not allow from where the path has got to. */
export interface DeadEnd extends Span {
  exact: boolean;
  /** Absent for an index or a slice. */
  name?: string;
  from: Position;
}

export interface FollowedPath {
  node: StringNode;
  /** The schema that calls it a JSONPath. */
  describedBy: Schema;
  syntaxError?: string;
  names: PathName[];
  deadEnds: DeadEnd[];
}

/** Follows each JSONPath in an example through the schemas. One whose root is unclear has no names and no dead ends. */
export function followPaths(document: Document, match: Match): FollowedPath[] {
  let roots: Roots | undefined;
  return [...describedPaths(match)].map(([node, { schema, strict, rootedElsewhere }]) => {
    const path: FollowedPath = { node, describedBy: schema, names: [], deadEnds: [] };
    if (node.value.length > LONGEST_FOLLOWED) return path;
    const query = parseQuery(node.value);
    if (typeof query === 'string')
      return strict && !hasPlaceholder(node.value) ? { ...path, syntaxError: query } : path;
    if (rootedElsewhere) return path;
    const [first] = query.segments[0]?.selectors ?? [];
    unlessFaulty(() => {
      const root = (roots ??= new Roots(match)).of(node, nameIn(first));
      if (root) follow(document, path, query, root);
    });
    return path;
  });
}

function nameIn(selector: Selector | undefined): string | undefined {
  return selector instanceof library().selectors.NameSelector ? selector.name : undefined;
}

function follow(document: Document, path: FollowedPath, whole: Query, root: Position): void {
  const { selectors: kinds, expressions, TokenKind } = library();
  const place = ({ token: { index, value } }: Selector): Span & { exact: boolean } => {
    const within = placeWithin(document, path.node, { start: index, end: index + value.length });
    return { ...(within ?? spanOf(path.node)), exact: within !== undefined };
  };
  const select = (from: Position, selector: Selector): Position | undefined => {
    if (selector instanceof kinds.WildcardSelector) return from.children();
    if (selector instanceof kinds.FilterSelector) {
      const children = from.children();
      for (const test of queriesIn(selector.expression))
        walk(test.path, test instanceof expressions.RelativeQuery ? children : root);
      return children;
    }
    const name = nameIn(selector);
    const next = name !== undefined ? from.member(name) : from.mayBe('array') ? from.items() : undefined;
    if (name !== undefined) path.names.push({ ...place(selector), name, declarations: from.declarationsOf(name) });
    if (!next) path.deadEnds.push({ ...place(selector), name, from });
    return next;
  };
  const walk = ({ segments }: Query, start: Position): void => {
    let position = start;
    for (const { token, selectors } of segments) {
      const from = token.kind === TokenKind.DDOT ? position.descendants() : position;
      const [next, ...others] = selectors.flatMap((selector) => select(from, selector) ?? []);
      if (!next) return;
      position = others.reduce((all, other) => all.or(other), next);
    }
  };
  walk(whole, root);
}
