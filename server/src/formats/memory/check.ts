import type { Finding } from '../../base/finding';
import type { Document } from '../../text/document';
import { touches } from '../../text/span';
import { stoppedBy } from '../../workspace/common-findings';
import type { FileSite, Verdict } from '../../workspace/format';
import { Disk } from './disk';
import { evidenceMismatches } from './evidence/check';
import { hiddenInstructions } from './hidden';
import { memoryFile, type MemoryFile } from './memory-file';
import { misplacedFile, missingFiles } from './placement';
import { missingPointers } from './pointers/missing';
import { isProjectEntry } from './pointers/pointers';
import { stalePointers } from './pointers/stale';
import { stateOf } from './state';
import { lintWikiPage } from './wiki/lint';
import { unlistedSubWikis } from './wiki/sub-wikis';
import { missingTopics } from './wiki/topics';
import { unnamedFields } from './wiki/unnamed';
import { isWikiPage } from './wiki/wikis';

export async function check({ workspace, document, project }: FileSite): Promise<Verdict> {
  const file = memoryFile(new Disk(workspace), document);
  let findings: Finding[];
  let isOfPackage = file.kind !== 'page';
  try {
    if (file.kind === 'entry') isOfPackage = file.home === file.top || isProjectEntry(file);
    findings = findingsIn(file, project?.config.memory?.requiredFiles ?? []);
  } catch (error) {
    findings = [stoppedBy(error, { start: 0, end: 0 })];
  }
  if (isOfPackage) findings.push(...hiddenInstructions(document));
  stateOf(workspace).dependencies.set(document.path, file.disk.dependencies);
  if (!isOfPackage && findings.length === 0) return { findings };
  const secrets = await (await import('./secrets')).blockedContent(document);
  return { findings: [...(isOfPackage ? secrets : []), ...discreet(document, findings, secrets)] };
}

function findingsIn(file: MemoryFile, requiredFiles: string[]): Finding[] {
  if (file.kind === 'page')
    return [...unlistedSubWikis(file), ...lintWikiPage(file), ...evidenceMismatches(file, () => isWikiPage(file))];
  const ofAnyFile = [...missingFiles(file, requiredFiles), ...evidenceMismatches(file, () => true)];
  if (file.kind === 'attachment') return ofAnyFile;
  return [
    ...ofAnyFile,
    ...misplacedFile(file),
    ...stalePointers(file),
    ...missingPointers(file),
    ...(file.kind === 'plan' ? [...missingTopics(file.document), ...unnamedFields(file.document)] : []),
  ];
}

const QUOTING_CODES = new Set(['memory/stale-pointer', 'memory/evidence-mismatch', 'memory/dead-link']);

/** Leaves out what would quote a secret, and hides its lines even if `memory/blocked-content` is turned off. */
function discreet(document: Document, findings: Finding[], secrets: Finding[]): Finding[] {
  const lines = secrets.map(({ start, end }) => ({
    start: document.lineAt(start).start,
    end: document.lineAt(end).end,
  }));
  return findings
    .filter((finding) => !QUOTING_CODES.has(finding.code) || !secrets.some((secret) => touches(secret, finding)))
    .map((finding) => (lines.some((line) => touches(line, finding)) ? { ...finding, confidential: true } : finding));
}
