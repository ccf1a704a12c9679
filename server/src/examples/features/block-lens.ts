import { markdownBlock } from '../../features/schema-text';
import type { Fence } from '../../page/page';
import { markdownText } from '../../text/escape';
import { spanOf } from '../../text/span';
import type { Hover, Lens } from '../../workspace/feature-types';
import type { JsonSite } from '../../workspace/format';
import { explainBlock } from '../infer/explanation';
import { guessFor, guessForBlock, nameOf, valuesToGuess, type Inference } from '../infer/infer';
import { isMeantToPass } from '../infer/intent';
import { attributesFor } from '../infer/pin';
import { annotateFence, hasRoom } from '../write-annotation';

const MOST_REMEMBERED = 5000;

interface Reading {
  guess: Inference;
  /** One annotation could state it for the whole block. */
  isForBlock: boolean;
}

/** Names the schema that a value is checked by, and offers to pin it where one annotation can. */
export async function inferredLenses(value: JsonSite, fence: Fence): Promise<Lens[]> {
  const reading = await steadyReading(value, fence);
  if (awaitsExample(value, fence)) {
    const opens = { widget: 'completion', offset: value.document.lineAt(fence.bodyStart).end } as const;
    return [{ ...fence.openingLine, title: 'Start from a schema', opens }];
  }
  const named = reading ? naming(value, fence, reading) : [];
  const opens = { widget: 'hover', offset: fence.openingLine.start } as const;
  return named.flatMap((lens) => [lens, { ...spanOf(lens), title: 'Why?', opens }]);
}

/** On a block's opening line, what `specimen explain` says. */
export async function explanationHover(site: JsonSite, fence: Fence): Promise<Hover> {
  const [answer = '', ...grounds] = await explainBlock(site);
  const paragraphs = [
    `**${markdownText(answer)}**`,
    grounds.length > 0 && markdownBlock(grounds.join('\n').trim(), 'text'),
  ];
  return { ...fence.openingLine, markdown: paragraphs.filter(Boolean).join('\n\n') };
}

function naming(value: JsonSite, fence: Fence, reading: Reading | 'lost'): Lens[] {
  if (reading === 'lost') return [{ ...fence.openingLine, title: 'No schema plainly matches' }];
  const { guess, isForBlock } = reading;
  const title = `Read as ${nameOf(guess)}`;
  if (!isForBlock) return [{ start: value.root.start, end: value.root.start, title }];
  if (value !== (valuesToGuess(value)[0] ?? value.values[0])) return [];
  if (!hasRoom(value, fence)) return [{ ...fence.openingLine, title }];
  const edits = [annotateFence(value, fence, attributesFor(value, fence, guess))];
  return [{ ...fence.openingLine, title: `${title} · click to pin`, edits }];
}

/** A lens that comes and goes moves the text below it. So a block keeps its lens, and while it is half typed, its reading. */
async function steadyReading(value: JsonSite, fence: Fence): Promise<Reading | 'lost' | undefined> {
  const last = value.project?.derive('lenses', () => new Map<string, Reading | 'lost'>());
  const key = `${value.path} ${fence.start} ${value.values.indexOf(value)}`;
  const [before, { sound, errors }] = [last?.get(key), value.parsed];
  if (before && !sound) return before;
  const fallback = before && errors.length > 0 ? before : 'lost';
  const reading = (await readingOf(value, fence)) ?? (before || awaitsExample(value, fence) ? fallback : undefined);
  if (last && last.size >= MOST_REMEMBERED) last.clear();
  if (reading) last?.set(key, reading);
  return reading;
}

function awaitsExample({ project }: JsonSite, { body, language, closed }: Fence): boolean {
  return !!project?.schemas && closed && language !== '' && body !== '' && body.trim() === '';
}

async function readingOf(value: JsonSite, fence: Fence): Promise<Reading | undefined> {
  const guess = valuesToGuess(value).includes(value) ? await guessFor(value) : undefined;
  if (!guess || !isMeantToPass(value, fence, guess)) return undefined;
  const forBlock = await guessForBlock(value);
  return { guess: forBlock ?? guess, isForBlock: !!forBlock };
}
