import { nodeAt, type Step } from '../../../notation/tree';
import { touches, type Span } from '../../../text/span';
import { fileSupportsFor } from '../../../workspace/sites';
import type { Message } from '../keyless/message';

/** A message may quote a value cut short, so a secret is known by its start. */
const TELLING_LENGTH = 12;

/** Keeps out of evidence what `specimen check` keeps out of its reports. */
export class Discretion {
  private readonly openings: string[];

  private constructor(
    private readonly message: Message,
    private readonly secrets: Span[],
  ) {
    this.openings = secrets.map((secret) => message.site.document.slice(secret).slice(0, TELLING_LENGTH));
  }

  static async of(message: Message): Promise<Discretion> {
    const { site } = message;
    const verdicts = await Promise.all(fileSupportsFor(site).map(async (each) => (await each.checker()).check(site)));
    const secrets = verdicts.flatMap(({ findings }) => findings.filter(({ confidential }) => confidential));
    return new Discretion(message, secrets);
  }

  /** Whether text about this place could repeat a secret. */
  forbids(text: string, place: Span): boolean {
    return this.secrets.some((secret) => touches(secret, place)) || this.openings.some((each) => text.includes(each));
  }

  /** A string of the message, unless it holds a secret. */
  textAt(...path: Step[]): string | undefined {
    const node = nodeAt(this.message.keyed, ...path);
    return node?.kind === 'string' && !this.forbids('', node) ? node.value.toWellFormed() : undefined;
  }
}
