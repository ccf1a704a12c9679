import type { Document } from '../../../text/document';
import type { Mention } from '../text/mentions';
import { wordsOf } from '../text/outline';

/** A text sends its reader to a path, only mentions it, or says that it need not be there. */
export type Stance = 'points' | 'mentions' | 'excuses';

const ABSENT =
  '(?:former(?:ly)?|previous(?:ly)?|retired|removed|deleted|superseded|obsolete|deprecated|archived|forbidden|prohibited|' +
  'optional(?:ly)?|planned|proposed|future|todo|git ?ignored|untracked|no longer|(?:old|legacy) (?:\\w+ )?(?:root|path|file|name)s?|' +
  '(?:not|never) (?:yet|exist|create|add|use|read|committed|tracked|required))\\b';
const IS_ABSENT = new RegExp(`\\b${ABSENT}|^\\d{4} \\d\\d \\d\\d`);
const ABSENT_SECTION = /\b(history|change ?log|to create|such as)\b|\bexamples?$/;
const STATUS = `^(?:(?:and|or|which|file|is|are|was|were|has|have|been|does|now) )*(?:${ABSENT}|generated|moved|renamed|will be)`;
const [OPENS_WITH_STATUS, IS_STATUS] = [new RegExp(`${STATUS}\\b`), new RegExp(`${STATUS}$`)];
const IF_IT_EXISTS =
  /\b(if|when|where|once|unless)( \w+){0,5} (exists?|present|available|missing|ha(s|ve) one)\b|\bif (any$|there is)/;
const TOLD_TO_READ =
  /(?<!\b(?:not|never|don t|optionally|may|can|the|an?|is|are|was) )\b(read(ing)?|load(ing)?|see|open|consult|review|follow|(start|begin) (with|at|from))( (?!an?\b|not\b|instead|rather)\w+){0,4}$/;
/** What makes a sentence no statement that the file is there: negation, another time, an example, "a virtual `x`". */
const UNREAL =
  /\b((no|not|never|don t)\b(?! (edit|modify|delete|skip))|without|avoid|instead|rather|was|were|will|would|may|could|e g|example|such as|named|called)\b|^an? (new|fresh)|\b(an?( (?!(in|at|to|of|is|from|into|under)\b)\w+){0,3}|creates?|add|generates?)$/;
const PLACEHOLDER = /(wiki|\.uai)\/([A-Z_-]{2,}|\w+[-_](name|slug|id)|your[-_]\w+)\//;
const ENDS_SENTENCE = /[.!?;]\s|(?:\r\n|\r|\n)(?![\r\n]?[ \t]*[a-z`(][^:\r\n]*(?:[\r\n]|$))|\n\r?\n|\r\r/;
const REACH = 300;
/** With more words than this before the path, an item is a sentence that happens to have a bullet. */
const LONGEST_CAPTION = 8;

export function stanceOf(document: Document, mention: Mention): Stance {
  const { text } = document;
  const { line, form, table, start, end, written } = mention;
  const earlier = text.slice(Math.max(table ? mention.valueStart : line.paragraphStart, start - REACH), start);
  const sentence = earlier.split(/(?<!\be\.g|\bi\.e)[.!?;]\s/).at(-1) ?? '';
  const rest = text.slice(end, end + REACH).replace(/^[`"*\]]+/, '');
  const later = rest.split(table ? /[\r\n]/ : ENDS_SENTENCE, 1)[0] ?? '';
  const before = proseOf(sentence);
  if (isExcused(document, mention, before, later)) return 'excuses';
  if (form === 'link' || (form === 'directive' && !earlier.endsWith('`@uai['))) return 'points';
  const words = before.replace(/\b(and|or|then) ?/g, '').trim();
  // "If this joins other projects, read `workspace.uai`" names a convention.
  if (written === 'workspace.uai' && /^(if|when)\b/.test(before)) return 'excuses';
  if (TOLD_TO_READ.test(words)) return 'points';
  if (UNREAL.test(words) || IS_ABSENT.test(words)) return 'excuses';
  const endsPhrase = /^ *($|[^\p{L} ]|(and|or|before|after|when) )/u.test(later);
  const isCaptioned = endsPhrase && words.split(' ').length <= LONGEST_CAPTION;
  const isAlone = text.slice(line.valueStart, line.end).replace(/[`@\s]/g, '') === written;
  return isAlone || ((line.isEntry || table) && (mention.leads || isCaptioned)) ? 'points' : 'mentions';
}

function isExcused(document: Document, mention: Mention, before: string, later: string): boolean {
  const { line, table, label, written, start } = mention;
  const isOfAbsent = (words: string): boolean => IS_ABSENT.test(words) || IF_IT_EXISTS.test(words);
  const prefix = document.text.slice(line.start, Math.min(start, line.start + REACH));
  // A remark in brackets after a later path is about that one.
  const remarks = `${later.replace(/(`[^`]+`[^(]*)\(.*/, '$1')}|${table ? prefix : ''}`
    .split(/[|(),;:—–#]| - /)
    .map(proseOf)
    .filter(Boolean);
  return (
    line.sections.some((section) => isOfAbsent(section) || ABSENT_SECTION.test(section)) ||
    [line.label, label].some(isOfAbsent) ||
    IF_IT_EXISTS.test(`${before} ${proseOf(later)}`) ||
    remarks.some((remark, index) => (index === 0 || table ? OPENS_WITH_STATUS : IS_STATUS).test(remark)) ||
    /\[ \] |^[\s*+[-]*\d{4}-\d\d-\d\d/.test(prefix) ||
    PLACEHOLDER.test(written) ||
    IS_STATUS.test(line.record?.status ?? '')
  );
}

/** The words alone: a path such as `old/new.uai` says nothing. */
function proseOf(text: string): string {
  return wordsOf(text.replace(/\S*(?:[/\\]|\.\w\w)\S*/g, ' '));
}
