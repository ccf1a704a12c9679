import type { Rules } from '../base/finding';
import { GENERAL_RULES } from '../base/rules';
import type { JsonValue } from '../notation/value';
import type { Convention } from '../schema/convention';
import type { Format, Layout } from './format';

/** The formats that a workspace is handed, and what they bring between them. */
export class FormatList {
  readonly rules: Rules;
  readonly conventions: readonly Convention[];
  readonly layouts: readonly Layout[];
  /** The `{{ variables }}` that need no configuration. */
  readonly variables: ReadonlyMap<string, JsonValue>;
  /** An annotation says what its fence is, whatever the content looks like. */
  readonly annotated: Format | undefined;

  constructor(readonly all: readonly Format[]) {
    this.rules = Object.fromEntries(
      [GENERAL_RULES, ...all.map(({ rules }) => rules)].flatMap((rules) => Object.entries(rules)),
    );
    this.conventions = all.flatMap(({ convention }) => convention ?? []);
    this.layouts = all.flatMap(({ layout }) => layout ?? []);
    this.variables = new Map(all.flatMap(({ variables = {} }) => Object.entries(variables)));
    this.annotated = all.find(({ readsAnnotations }) => readsAnnotations);
  }
}
