import { remember } from '../../../base/remember';
import type { Document } from '../../../text/document';
import type { Mention } from '../text/mentions';
import { outlineOf, wordsOf } from '../text/outline';
import type { Role } from './roles';

/** Prose names files that are gone, forbidden, optional or yet to be made, and is right to. */

const anyOf = (...phrases: string[]): RegExp => new RegExp(`\\b(?:${phrases.join('|')})\\b`);

const GONE = 'former(?:ly)?|previous(?:ly)?|retired|removed|deleted|superseded|obsolete|deprecated|archived';
const NOT_YET = 'optional(?:ly)?|planned|proposed|future|todo';
const UNSHARED =
  'git ?ignored|ignored by git|untracked|uncommitted|(?:not|never) (?:committed|checked in|tracked|in git)|local only|' +
  'per (?:developer|user|machine)|(?:has|have|keeps?) (?:their|your|its) own';
const IS_UNSHARED = anyOf(UNSHARED);
const CALLED_UNSHARED = new RegExp(`\\b(?:${UNSHARED}|(?:your|their) own)(?: \\w+)?$`);
const MADE_BY_A_TOOL = /\b(?:exported|emitted|built|bundled|packaged|published|generated|output) (?:to|into|as)$/;
const VARIABLE_SEGMENT =
  /(?:^|\/)(?:SITE|PROJECT|REPO|TOPIC|DOMAIN|ID|(?:[Ss]ite|[Pp]roject|repo|topic|SITE|PROJECT)[-_]?(?:[Nn]ame|[Ss]lug|[Ii]d|ID)|your[-_]\w+)(?:\/|\.uai$)/;
const ABSENT = anyOf(GONE, NOT_YET, 'forbidden|prohibited|not yet|no longer');
const ABSENT_SECTION = anyOf(
  ABSENT.source,
  'history|change ?log|do not (?:create|add|use)|never (?:create|add|use)|to (?:create|add)',
  '^(?:for )?examples?$|for example|such as|^(?:old|legacy) (?:files?|paths?|names?|roots?|layout)',
  '^\\d{4} \\d\\d \\d\\d',
);
const IF_IT_EXISTS = anyOf(
  '(?:if|when|where|once|unless|whether)(?: \\w+){0,5} (?:exists?|present|available|missing|absent|created|generated)',
  'if any|if there is|(?:if|when) (?:\\w+ ){1,2}(?:has|have) (?:one|an?)',
);
const HEDGE = anyOf(
  ABSENT.source,
  'no|not|never|neither|nor|don t|without|avoid|instead of|rather than',
  'old|legacy|was|were|used to|renamed?|moved|migrated|merged|replace[sd]|delete|remove|dropped',
  'creat(?:e|es|ed|ing)|add|generat(?:e|es|ed)|produces?|emits?|exports?|writes|will|would|may|might|could|later',
  '(?:new|fresh) (?:\\w+ )?(?:wikis?|projects?|sites?|packages?|files?|repo\\w*)',
  'e g|for example|for instance|such as|like|named|called',
);
/** After a hedge, these turn back to a file that is meant to be there. */
const RESUMES = anyOf(
  '(?<!\\b(?:not|never|don t|longer|may|might|could|optionally) )(?:read(?:ing)?|load(?:ing)?|see|review|update|consult|follow|open|use|check)',
  'now|(?:not|never|don t) (?:\\w+ ){0,2}(?:edit|modify|change|skip|delete|remove|overwrite|weaken|ignore)',
  '(?:add|creat|export|write)\\w* (?:\\w+ )+(?:to|in|into|from)$',
  '(?:moved|renamed|migrated|merged)(?: \\w+){0,4} (?:to|into)|(?:replaced|superseded) (?:by|with)',
);
const SAID_TO_BE_ABSENT = new RegExp(
  `^(?:(?:and|or|file|files|folder|which|that|is|are|was|were|has|have|been|now|both) ){0,6}(?:${GONE}|${NOT_YET}|${UNSHARED}|` +
    'gone|renamed|moved|merged|replaced|forbidden|prohibited|generated|created|no longer|used to|will|would|' +
    '(?:does|do|did|must|may|should) not (?:yet )?(?:exist|be (?:created|used))|not (?:yet|used|needed|required|allowed))\\b',
);
/** In "When you add a feature, note it in ...", it is not the file that is added. */
const OPENING_CLAUSE = /^[\s\d.*+-]*(?:when(?:ever)?|before|after|if you)\b[^,]*,/i;
const ENDS_SENTENCE = /[.!?;]\s|(?:\r\n|\r|\n)(?![\r\n]?[ \t]*[a-z`(][^:\r\n]*(?:[\r\n]|$))|\n\r?\n|\r\r/;
const REACH = 300;

/** The text does not claim that the path is there today. */
export function isHedged(document: Document, mention: Mention, role: Role): boolean {
  const { line, form, leads, label, table } = mention;
  const { text } = document;
  if (line.sections.some((section) => ABSENT_SECTION.test(section) || IF_IT_EXISTS.test(section))) return true;
  const earlier = text.slice(Math.max(line.paragraphStart, mention.start - REACH), mention.start);
  const later = text.slice(mention.end, mention.end + REACH).split(table ? /[\r\n]/ : ENDS_SENTENCE, 1)[0] ?? '';
  const sentence = earlier.split(/(?<!\be\.g|\bi\.e)[.!?;]\s/).at(-1) ?? '';
  const [before, after] = [proseOf(sentence), proseOf(later)];
  if (/^[\s*+[-]*\d{4}-\d\d-\d\d/.test(earlier) || /\[ \] /.test(earlier)) return true;
  if (IF_IT_EXISTS.test(`${before} ${after}`) || SAID_TO_BE_ABSENT.test(after)) return true;
  if (isTemplate(mention, before) || (role !== 'project root' && isOfOneCheckout(before, later))) return true;
  if (table) return ABSENT.test(`${label} ${before} ${after}`);
  if (form === 'directive' && text[mention.start - '`@uai['.length] !== '`') return false;
  if (role === 'project root' && absentEntries(document).has(line.entryStart)) return true;
  // A project may well be called "New shop" or "Legacy".
  if (role === 'project root' || form === 'link') return ABSENT.test(before) || /^(old|legacy) (\w+ )?root/.test(label);
  if (role === 'coordinator' && !leads && !/[/\\]/.test(mention.written) && /\b(if|when|a|an|multi)\b/.test(before)) {
    return true;
  }
  return HEDGE.test(proseOf(sentence.replace(OPENING_CLAUSE, '')).split(RESUMES).at(-1) ?? '');
}

/** `wiki/SITE/index.md` stands for many paths. */
function isTemplate({ written }: Mention, before: string): boolean {
  return VARIABLE_SEGMENT.test(written) || (/\b(each|every|per)\b/.test(before) && /\/[A-Z][A-Z_-]+\//.test(written));
}

/** A build makes it, or each developer does. */
function isOfOneCheckout(before: string, later: string): boolean {
  const remark = /^[`\])]* \(([^()]*)/.exec(later)?.[1] ?? '';
  return MADE_BY_A_TOOL.test(before) || CALLED_UNSHARED.test(before) || IS_UNSHARED.test(wordsOf(remark));
}

const absent = new WeakMap<Document, Set<number>>();

/** The entries of a registry that have a line such as `status: planned`. */
function absentEntries(document: Document): Set<number> {
  return remember(absent, document, () => {
    const statuses = outlineOf(document).filter(({ label }) => label === 'status' || label === 'state');
    const said = statuses.filter(({ valueStart, end }) => ABSENT.test(wordsOf(document.text.slice(valueStart, end))));
    return new Set(said.map(({ entryStart }) => entryStart));
  });
}

/** The words alone: a path such as `old/new.uai` says nothing. */
function proseOf(text: string): string {
  return wordsOf(text.replace(/\S*(?:[/\\]|\.\w\w)\S*/g, ' '));
}
