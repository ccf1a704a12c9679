import type { Rules } from '../base/finding';
import { GENERAL_RULES } from '../base/rules';
import type { Format } from './format';
import { iota } from './iota';
import { manifest } from './manifest';
import { memory } from './memory';
import { uai } from './uai';
import { ucp } from './ucp';

/** In the order that they may claim JSON. UCP is last, because it takes any fence that is left in a project's docs. */
export const FORMATS: readonly Format[] = [iota, uai, manifest, memory, ucp];

/** An annotation says what its fence is, whatever the content looks like. */
export const ANNOTATED_FORMAT: Format = ucp;

export const RULES: Rules = Object.fromEntries(
  [GENERAL_RULES, ...FORMATS.map((format) => format.rules)].flatMap((rules) => Object.entries(rules)),
);
