import type { Span } from '../../text/span';

/** What Secretlint's preset misses. */

export interface Secret extends Span {
  rule: string;
}

/** Line breaks, escaped or not, the marks of a quote or comment, and PEM's own headers. */
const BEFORE_PEM_BODY = /(?:[\s>#*"',]|\\[rn]|(?:Proc-Type|DEK-Info|Version|Comment):.{0,100}[\r\n]){0,200}/.source;
const PEM = new RegExp(
  `-----BEGIN [A-Z\\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----${BEFORE_PEM_BODY}([A-Za-z\\d+/]{40,100})` +
    '(?:(?:(?!-----)[^]){0,20000}-----END [A-Z\\d ]{0,50}-----)?',
  'g',
);
const KEYS = new Map([
  ['privatekey', PEM],
  ['gitlab', /(?<![A-Za-z\d])glpat-([\w-]{20,250}(?:\.[a-z\d]{2}\.[a-z\d]{9})?)/g],
  ['stripe', /(?<![A-Za-z\d])[rs]k_live_([A-Za-z\d]{20,250})/g],
  ['google', /(?<![A-Za-z\d])AIza([\w-]{35})(?![A-Za-z\d])/g],
]);

const LOGIN = /\b[a-z][a-z\d+]{1,20}:\/\/([^\s:/@"`[\](),|]{0,100}):([^\s/"`]{1,200})@[\w[][\w.-]{0,250}/gi;
const VARIABLE = /^(\$\w+|\$env:\w+|[$#%]?[{(<[].*[})>\]]s?|%\w+%|%s|[*x•.…_-]+)$|\.\.\.|…/i;
const STAND_IN =
  /^(?:[a-z]+[-_]){0,3}(?:my|your|db)?(?:pass(?:word|wd)?|pwd?|secret|token|(?:api)?key|pat|change_?me|redacted|example|oauth-basic)(?:[-_]here)?$/i;
/** In `http://localhost:3000?to=a@b.test`, no password follows the colon. */
const PORT = /^\d{1,5}[?#,;|')\]>]/;

export function moreSecrets(text: string): Secret[] {
  const secretsOf = (rule: string, pattern: RegExp, isReal: (match: RegExpExecArray) => boolean): Secret[] =>
    [...text.matchAll(pattern)]
      .filter(isReal)
      .map(({ 0: whole, index }) => ({ start: index, end: index + whole.length, rule }));
  return [
    ...[...KEYS].flatMap(([rule, pattern]) => secretsOf(rule, pattern, ([, body = '']) => looksRandom(body))),
    ...secretsOf('basicauth', LOGIN, isRealLogin),
  ];
}

/** Unlike `xxxxxxxx` and `YOUR_TOKEN_GOES_HERE`. */
function looksRandom(body: string): boolean {
  return new Set(body).size >= 10 && /[a-z]/.test(body) && /[A-Z]/.test(body);
}

function isRealLogin([, user = '', password = '']: RegExpExecArray): boolean {
  return password !== user && ![VARIABLE, STAND_IN, PORT].some((pattern) => pattern.test(password));
}

/** Secretlint takes some placeholders, such as `user:pass@`, for passwords. */
export function isPlaceholderLogin(url: string): boolean {
  const logins = [...url.matchAll(LOGIN)];
  return logins.length > 0 && logins.every(([, , password = '']) => STAND_IN.test(password) || VARIABLE.test(password));
}

/** Secretlint looks for a token at the edge of a word, which `_emphasis_` hides. Every offset stays as it is. */
export function withoutEmphasis(text: string): string {
  return text.replace(/(?<!\w)_{1,3}(?=[a-z\d])|(?<=[a-z\d])_{1,3}(?!\w)/gi, (marks) => ' '.repeat(marks.length));
}
