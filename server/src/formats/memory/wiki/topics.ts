import type { Finding } from '../../../base/finding';
import type { Document } from '../../../text/document';
import { insert } from '../../../text/span';
import { startOfFile } from '../memory-file';
import { outlineOf, wordsOf } from '../text/outline';
import { tablesOf } from '../text/tables';

const SOURCES = /\b(sources?|originals?|raw (folder|files|material))\b/;
const allOf = (...parts: RegExp[]): RegExp =>
  new RegExp(`^${parts.map(({ source }) => `(?=.*(?:${source}))`).join('')}`);

/** A topic is covered by a heading or label that names it, or by a sentence that is about it. */
const TOPICS: [heading: string, label: RegExp, ...sentences: RegExp[]][] = [
  [
    'Purpose',
    /\b(goals?|aims?|why|objectives?|intent|overview|scope)\b/,
    /\bpurpose\b|\b(this|the) (plan|file|document) (exists|is for|says|sets|tells|keeps|describes|explains|defines|governs|records|covers)\b/,
    /\b(keep|maintain|use|have|run) (this|the|an?|our) (\w+ )?wiki (so|to|for|because|in order)\b/,
    /^(this|the|our) (\w+ )?wiki (exists|is (for|there|here|meant|where|kept so)|serves|lets|helps)\b|\b(goal|aim|point) (of (\w+ ){1,3})?is\b/,
  ],
  [
    'Wiki map',
    /\bwiki (root|paths?)\b|^(map|layout|structure|root)$/,
    /\bwiki (map|layout|structure|root)\b|\bwiki (lives|sits|is rooted|is kept|is at|is in)\b/,
  ],
  [
    'Source policy',
    /^(sources|sourcing|citations?)$/,
    /\bsources? (polic|rule|boundar|handling)/,
    allOf(SOURCES, /\b(immutable|read only|unchanged|untouched|unmodified|verbatim|cite[sd]?|arrived?|received)\b/),
    allOf(SOURCES, /\b(never|not|don t|nobody|no one) (\w+ ){0,2}(edit|chang|modif|alter|rewrit|overwrit|touch)/),
  ],
  [
    'Preservation audit',
    /\b(preserv|audit)/,
    allOf(
      /\b(check|confirm|verif|ensur|compar|audit|preservation review|make sure)/,
      /\b(preserv|los[st]|surviv|missing|dropped|left out)/,
    ),
  ],
  [
    'Promotion rule',
    /\bpromot/,
    allOf(/\bpromot/, /\b(rule|gate|polic|boundar|requires|needs|review|approv|only)/),
    allOf(
      /\b(only|until|unless|once|after|before|without)\b/,
      /\b(review|approv|verified|vetted|sign(s|ed)? off)/,
      /\b(mov\w+|go(es)?|enters?|cop(y|ied)|reach\w*|graduat\w+|added|becomes?) (\w+ ){0,6}(package|uai|memory)\b/,
    ),
  ],
  [
    'Production deployment memory sorting',
    /\b(deploy|memory sort)/,
    allOf(/\b(sort|triag)/, /\b(memory sort|deploy|release|production)/),
  ],
  [
    'Update moments',
    /^updat\w+$|\bupdate (policy|rules?)|\bcadence/,
    /\bupdate (moments?|triggers?|schedule|cadence|timing)|\bwhen to update|\b(updated?|refresh(ed)?) (\w+ ){0,4}(after|before|when|whenever|at|every|each|daily|weekly|monthly)\b/,
    /^(after|before|when|whenever|at|every|each)\b.*\b((update|refresh) the wiki|wiki is (updated|refreshed))\b/,
  ],
  [
    'Evidence log',
    /\bevidence\b/,
    allOf(/\bevidence\b/, /\b(log|record|ledger|table|trail)/),
    allOf(
      /\b(record|log|not(e|ed)\b|list|track|writ)/,
      /\b(import|transfer|ingest|move|cop(y|ies)|source)/,
      /\b(checksum|hash|digest|sha ?256)/,
    ),
  ],
  [
    'Blocked content',
    /\b(blocked|forbidden|prohibited|secrets|must not expose|never store)\b/,
    allOf(
      /\b(never|not|no|don t|out|keep|blocked|forbidden|banned|prohibited)\b/,
      /\b(secret|credential|password|(api|access|auth|private) (key|token)|(personal|customer|sensitive) (data|info)|pii\b|(blocked|forbidden|prohibited) content)/,
    ),
  ],
  [
    'Steward',
    /\b(owner|maintainer|curator)s?$/,
    /\bsteward|\b(maintained|owned|curated|looked after) by\b/,
    /\b(maintains|owns|curates|looks after|responsible for|in charge of) (this|the) (wiki|plan)\b/,
  ],
  [
    'Raw-source folder',
    /^raw\b|\bsources? (folder|dir|directory|path|root)$/,
    /\braw (sources?|folder|files|material|evidence|dir)/,
    /\b(originals|sources|source (files|documents|material)) (go|live|stay|belong|(are|is) (kept|stored|saved)) (in|into|under)\b/,
  ],
];
const LONGEST_SENTENCE = 500;

export function missingTopics(document: Document): Finding[] {
  const { text, eol } = document;
  const labels = [
    ...outlineOf(document).map((line) => line.label || emphasised(document.slice(line))),
    ...tablesOf(document).flatMap(({ rows }) => rows.map(({ cells }) => cells[0]?.label ?? '')),
  ].filter((label) => label !== '');
  const sentences = text
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll(/\braw[/\\]/g, ' raw folder ')
    .split(/[.!?]\s|\n(?![ \t]{0,8}[a-z][^:\n]{0,200}(?:\n|$))/)
    .map((sentence) => wordsOf(sentence.slice(0, LONGEST_SENTENCE)));
  const missing = TOPICS.filter(
    ([, label, ...wordings]) =>
      !labels.some((each) => label.test(each)) &&
      !sentences.some((each) => wordings.some((wording) => wording.test(each))),
  ).map(([heading]) => heading);
  if (missing.length === 0) return [];
  const ending = text === '' || /[\r\n]/.test(text.slice(-1)) ? '' : eol;
  const headings = missing.map((heading) => `${eol}## ${heading}${eol}`).join('');
  return [
    {
      ...startOfFile(document),
      code: 'memory/plan-incomplete',
      message: `the plan must also cover: ${missing.join(', ').toLowerCase()}`,
      fixes: [{ title: 'Add headings for the missing topics', edits: [insert(text.length, ending + headings)] }],
    },
  ];
}

/** The bold words that open a paragraph serve as its heading. */
function emphasised(line: string): string {
  return wordsOf(/^[\s\d.+-]{0,8}(?:\* )?\*\*([^*]{1,80})\*\*/.exec(line)?.[1] ?? '');
}
