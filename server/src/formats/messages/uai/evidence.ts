import { version } from '../../../../../package.json';
import type { Diagnostic, Severity } from '../../../base/finding';
import { LIMITS } from '../../../base/limits';
import { formatPath } from '../../../notation/path';
import { pathOf } from '../../../notation/tree';
import type { JsonObject } from '../../../notation/value';
import { printableJson } from '../../../text/escape';
import { checkSite } from '../../../workspace/check';
import { applyRules } from '../../../workspace/report';
import { canonicalHash, checksumOf } from '../keyless/hash';
import { fileNameOf, type Message } from '../keyless/message';
import { nodeUnder } from '../keyless/slots';
import { Discretion } from './discretion';
import { envelop } from './envelope';
import { timeText } from './policies/expiry';

const MOST_ISSUES = 200;
const LONGEST_PATH = 500;
const WITHHELD = 'this is wrong, but saying how could repeat a secret';

export interface Evidence {
  /** `incomplete` means that nothing was found wrong, but not all of it was checked. */
  status: 'pass' | 'fail' | 'incomplete';
  /** A `uai.conformance.result.v1` message. */
  text: string;
}

/** Checks a message as `specimen check` does, and records the result. */
export async function evidenceFor(message: Message): Promise<Evidence> {
  const { site } = message;
  const { workspace, fence, parsed } = site;
  const verdict = await checkSite(site);
  const findings = verdict?.findings ?? [];
  const diagnostics = applyRules(findings, site)
    .filter(({ code }) => !fence?.ignoredCodes.includes(code))
    .sort((a, b) => a.start - b.start);
  const isWhole = verdict && verdict.skipReason === undefined && parsed.sound && !parsed.hasElision;
  const isChecked =
    isWhole &&
    diagnostics.length <= LIMITS.diagnosticsPerFile &&
    !findings.some(({ code }) => site.workspace.formats.rules[code]?.unchecked || code === 'uai/unchecked-body');
  const status = diagnostics.some(({ severity }) => severity === 'error') ? 'fail' : isChecked ? 'pass' : 'incomplete';
  const listed = diagnostics.length > MOST_ISSUES ? mostSevere(diagnostics) : diagnostics;
  const having = (severity: Severity): number => listed.filter((each) => each.severity === severity).length;
  const discretion = await Discretion.of(message);
  const reference = discretion.textAt('message_id');
  const body = {
    status,
    checked_profile: discretion.textAt('profile') ?? 'unknown',
    issues: listed.map((diagnostic) => issueOf(message, diagnostic, discretion)),
    summary: { error_count: having('error'), warning_count: having('warning'), info_count: having('info') },
    artifacts: artifactsOf(message, diagnostics.length - listed.length),
    ...(reference !== undefined && { target_message_ref: reference }),
  };
  const issued = workspace.host.now();
  const result = envelop({
    profile: 'uai.conformance.result.v1',
    id: checksumOf({ body, issued }).slice(-16),
    source: { type: 'service', id: 'specimen', implementation: `specimen ${version}` },
    target: { type: 'agent', id: discretion.textAt('source', 'id') ?? 'unknown' },
    channel: 'private-api',
    body,
    issued,
  });
  return { status, text: `${printableJson(JSON.stringify(result, null, 2))}\n` };
}

function mostSevere(diagnostics: Diagnostic[]): Diagnostic[] {
  return ['error', 'warning', 'info']
    .flatMap((level) => diagnostics.filter(({ severity }) => severity === level))
    .slice(0, MOST_ISSUES);
}

function issueOf(checked: Message, diagnostic: Diagnostic, discretion: Discretion): JsonObject {
  const { severity, code, start } = diagnostic;
  const message = discretion.forbids(diagnostic.message, diagnostic) ? WITHHELD : diagnostic.message;
  let node = nodeUnder(checked, start)?.node;
  // The path stops above a key that is a secret.
  for (let step = node; step; step = step.parent) {
    if (step.member && !checked.view?.records.has(step.parent) && discretion.forbids('', step.member.key))
      node = step.parent;
  }
  const path = formatPath(node ? pathOf(node, checked.keyed) : []);
  return { severity, code, message: message.toWellFormed(), path: path.slice(0, LONGEST_PATH).toWellFormed() };
}

function artifactsOf(message: Message, unlisted: number): JsonObject {
  const { workspace, document, span, parsed } = message.site;
  const hashed = parsed.sound ? canonicalHash(message) : undefined;
  const clock = workspace.now(message.site);
  return {
    file: fileNameOf(message),
    line: document.positionAt(span.start).line + 1,
    ...(hashed && 'hash' in hashed && { canonical_hash: hashed.hash }),
    expiry_clock: clock === undefined ? 'off' : timeText(clock),
    ...(unlisted > 0 && { unlisted_issues: unlisted }),
    note: 'Local evidence from Specimen, not UAIX certification.',
  };
}
