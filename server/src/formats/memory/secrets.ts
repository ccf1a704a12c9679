import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import type { SecretLintRuleContext, SecretLintSourceCode } from '@secretlint/types';
import type { Finding } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import type { Document } from '../../text/document';
import { isPlaceholderLogin, moreSecrets, withoutEmphasis, type Secret } from './more-secrets';

const RULE_PREFIX = '@secretlint/secretlint-rule-';
const MASKED = /^[a-z_-]{1,20}[_-][x0]{20,}$/i;
const URL_RULES = ['basicauth', 'database-connection-string'];
const KINDS = new Map([
  ['aws', 'an AWS access key'],
  ['privatekey', 'a private key'],
  ['npm', 'an npm token'],
  ['basicauth', 'a URL with a password'],
  ['slack', 'a Slack token or webhook'],
  ['sendgrid', 'a SendGrid key'],
  ['shopify', 'a Shopify token'],
  ['github', 'a GitHub token'],
  ['gitlab', 'a GitLab token'],
  ['stripe', 'a Stripe key'],
  ['google', 'a Google API key'],
  ['openai', 'an OpenAI key'],
  ['anthropic', 'an Anthropic key'],
  ['linear', 'a Linear key'],
  ['1password', 'a 1Password token'],
  ['database-connection-string', 'a connection string with a password'],
]);

export async function blockedContent({ text, path }: Document): Promise<Finding[]> {
  const plain = withoutEmphasis(text);
  const secrets = [
    ...(await scan(text, path)),
    ...(plain === text ? [] : await scan(plain, path)),
    ...moreSecrets(text),
  ];
  const findings: Finding[] = [];
  for (const { start, end, rule } of secrets.sort((a, b) => a.start - b.start)) {
    const previous = findings.at(-1);
    if (previous && start < previous.end) previous.end = Math.max(previous.end, end);
    else if (findings.length <= LIMITS.diagnosticsPerFile) {
      const kind = KINDS.get(rule) ?? 'a credential';
      const message = `this looks like ${kind}, which must never enter a memory package; remove it and revoke it`;
      findings.push({ start, end, code: 'memory/blocked-content', message, confidential: true });
    }
  }
  return findings;
}

/**
 * Runs Secretlint's rules without its engine, whose profiler keeps every mark of every scan and searches them all for
 * each new one: a server would grow and slow with each keystroke.
 */
async function scan(text: string, path: string): Promise<Secret[]> {
  const found: Secret[] = [];
  // With an extension of its own, a file could be read from disk again, or be reported as a whole.
  const source = { content: text, filePath: path, ext: '.txt', contentType: 'text' } as SecretLintSourceCode;
  for (const creator of rules) {
    const rule = creator.meta.id.slice(RULE_PREFIX.length);
    // Whoever can write a secret into memory could write `secretlint-disable` beside it.
    if (rule === 'filter-comments') continue;
    const context: SecretLintRuleContext = {
      sharedOptions: {},
      createTranslator: () => (messageId, data) => ({ message: '', messageId: String(messageId), data }),
      ignore: () => undefined,
      report({ range: [start, end], message: { messageId, data } }) {
        if (URL_RULES.includes(rule) && isPlaceholderLogin(text.slice(start, end))) return;
        if (MASKED.test(text.slice(start, end))) return;
        // Some ranges start at the secret's name, and so end short of the secret's own end.
        const secrets = Object.values((data ?? {}) as Record<string, unknown>).filter(
          (value) => typeof value === 'string',
        );
        const ends = secrets.map((secret) => text.indexOf(secret, start) + secret.length);
        if (messageId !== 'AWSAccountID') found.push({ start, end: Math.max(end, ...ends), rule });
      },
    };
    await creator.create(context, { enableIDScanRule: true }).file?.(source);
  }
  return found;
}
