import type { Schema } from './load/schema';
import type { Direction, Settings } from './visibility';

/** Keywords beyond JSON Schema's that hide a field from some operations, or require it there. */
export interface Convention {
  /** The keyword of this property that speaks of the direction, if it has one. */
  visibilityKeyword(property: Schema, direction: Direction): string | undefined;
  /** What that keyword says. Throws a `SchemaFault` if it is malformed. */
  settingsOf(property: Schema, direction: Direction): Settings;
}
