import { lintSource } from '@secretlint/core';
import { secretLintProfiler } from '@secretlint/profiler';
import { creator } from '@secretlint/secretlint-rule-preset-recommend';
import type { SecretLintCoreConfig, SecretLintCoreResultMessage } from '@secretlint/types';
import type { Finding } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import type { Document } from '../../text/document';

// The profiler keeps every mark of every scan for ever, and searches them all for each new one.
secretLintProfiler.mark = (): void => undefined;

const RULE = '@secretlint/secretlint-rule-';
const AWS_SETTINGS = { options: { enableIDScanRule: true }, allowMessageIds: ['AWSAccountID'] };
const CONFIG: SecretLintCoreConfig = {
  rules: creator.rules
    // Whoever can write a secret into memory could write `secretlint-disable` beside it. A preset ignores `disabled`.
    .filter(({ meta }) => meta.id !== `${RULE}filter-comments`)
    .map((rule) => ({ id: rule.meta.id, rule, ...(rule.meta.id === `${RULE}aws` ? AWS_SETTINGS : {}) })),
};

const KINDS = new Map([
  ['aws', 'an AWS access key'],
  ['privatekey', 'a private key'],
  ['npm', 'an npm token'],
  ['basicauth', 'a URL with a password'],
  ['slack', 'a Slack token or webhook'],
  ['sendgrid', 'a SendGrid key'],
  ['shopify', 'a Shopify token'],
  ['github', 'a GitHub token'],
  ['openai', 'an OpenAI key'],
  ['anthropic', 'an Anthropic key'],
  ['linear', 'a Linear key'],
  ['1password', 'a 1Password token'],
  ['database-connection-string', 'a connection string with a password'],
]);

/** The library takes time by the square of its findings, so it is given a piece at a time. */
const PIECE = 32_000;
/** More than the longest private key that it looks for. */
const OVERLAP = 11_000;

export async function blockedContent({ text, path }: Document): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (let from = 0; from < text.length && findings.length <= LIMITS.diagnosticsPerFile; from += PIECE) {
    const offset = Math.max(0, from - 1);
    const content = text.slice(offset, from + PIECE + OVERLAP);
    const { messages } = await lintSource({
      source: { content, filePath: path, ext: '.txt', contentType: 'text' },
      options: { config: CONFIG, noPhysicFilePath: true },
    });
    for (const found of messages) {
      const [start, end] = [offset + found.range[0], offset + endOf(found, content)];
      const previous = findings.at(-1);
      if (start < from || start >= from + PIECE) continue;
      if (previous && start < previous.end) previous.end = Math.max(previous.end, end);
      else {
        const kind = KINDS.get(found.ruleId.slice(RULE.length)) ?? 'a credential';
        const message = `this looks like ${kind}, which must never enter a memory package; remove it and revoke it`;
        findings.push({ start, end, code: 'memory/blocked-content', message, confidential: true });
      }
    }
  }
  return findings;
}

/** Some rules give a range that starts at the secret's name, and so ends short of the secret's own end. */
function endOf({ range: [start, end], data }: SecretLintCoreResultMessage, content: string): number {
  const secrets = Object.values(data ?? {}).filter((value) => typeof value === 'string');
  return Math.max(end, ...secrets.map((secret) => content.indexOf(secret, start) + secret.length));
}
