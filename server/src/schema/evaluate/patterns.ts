import { messageOf } from '../../base/errors';
import type { Host } from '../../base/host';
import { LimitError, LIMITS } from '../../base/limits';
import { quote } from '../../text/wording';
import type { Schema } from '../load/schema';

interface Pattern {
  expression: RegExp;
  /** The longest text on which even the worst backtracking is over at once. */
  safeLength: number;
  /** Made on first need; null where the linear engine cannot take the pattern. */
  linear?: RegExp | null;
  /** Null where the match had to be stopped. */
  results: Map<string, boolean | null>;
  hasRunAway: boolean;
}

const SAFE_STEPS = 1e6;
const MOST_RESULTS_KEPT = 2000;
const LONGEST_TEXT_KEPT = 500;
const MILLISECONDS_ONCE_RUN_AWAY = 5;

/** Runs schemas' regular expressions, in linear time or under a time limit where they could backtrack without end. */
export class Patterns {
  private readonly compiled = new Map<string, Pattern>();

  constructor(private readonly host: Host) {}

  /** Throws a `SchemaFault` if `source` is no regular expression, and a `LimitError` if it runs away. */
  test(owner: Schema, source: string, text: string): boolean {
    const pattern = this.compile(owner, source);
    if (text.length <= pattern.safeLength) return pattern.expression.test(text);
    let result = pattern.results.get(text);
    if (result === undefined) {
      result = this.guarded(pattern, text);
      if (pattern.results.size >= MOST_RESULTS_KEPT) pattern.results.clear();
      if (text.length <= LONGEST_TEXT_KEPT) pattern.results.set(text, result);
    }
    if (result !== null) return result;
    const file = owner.file.store.nameOf(owner.file.path);
    throw new LimitError(
      `the pattern ${quote(source)} in ${file} takes too long on ${quote(text)}; simplify the pattern`,
    );
  }

  compile(owner: Schema, source: string): Pattern {
    let pattern = this.compiled.get(source);
    if (!pattern) {
      pattern = {
        expression: expressionOf(owner, source),
        safeLength: safeLengthOf(source),
        results: new Map(),
        hasRunAway: false,
      };
      this.compiled.set(source, pattern);
    }
    return pattern;
  }

  private guarded(pattern: Pattern, text: string): boolean | null {
    // The linear engine has no Unicode mode, which matters only for these.
    const { source } = pattern.expression;
    if (pattern.linear === undefined)
      pattern.linear = (!/\\[pPu]|[\ud800-\udfff]/.test(source) && this.host.linearRegExp(source)) || null;
    if (pattern.linear && !/[\ud800-\udfff]/.test(text)) return pattern.linear.test(text);
    const limit = pattern.hasRunAway ? MILLISECONDS_ONCE_RUN_AWAY : LIMITS.patternMilliseconds;
    const run = (): boolean | undefined => this.host.withinTime(limit, () => pattern.expression.test(text));
    // Twice, because a busy machine can stall a harmless match once.
    const result = run() ?? run();
    pattern.hasRunAway ||= result === undefined;
    return result ?? null;
  }
}

function expressionOf(owner: Schema, source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    // Unicode mode refuses escapes such as `\-` and `\_`, which other validators accept.
    try {
      return new RegExp(source);
    } catch (error) {
      const keyword = owner.get('pattern') === source ? ['pattern'] : ['patternProperties', source];
      const cause = messageOf(error).split(': ').at(-1);
      throw owner.fault('schema/invalid', `${quote(source)} is not a regular expression: ${cause}`, ...keyword);
    }
  }
}

/** Without repeated groups or back-references, each repeat multiplies the work by at most the text's length. */
function safeLengthOf(source: string): number {
  const skeleton = source.replace(/\\[^1-9k]|\[(?:\\.|[^\]\\])*\]/gs, 'x').replaceAll('(?', '(');
  if (/\)[*+{]|\\/.test(skeleton)) return -1;
  const repeats = skeleton.match(/[*+]|\{\d*,/g)?.length ?? 0;
  const forks = skeleton.match(/[?|]/g)?.length ?? 0;
  return Math.floor((SAFE_STEPS / 2 ** forks) ** (1 / (repeats + 1))) - 1;
}
