import type { Finding, Remark } from '../../base/finding';
import { dirname, join } from '../../base/paths';
import { remember } from '../../base/remember';
import { parseFile } from '../../notation/parse-file';
import { headOf, nodeAt } from '../../notation/tree';
import { valueOf } from '../../notation/value';
import { explain } from '../../schema/explain/explain';
import { Match } from '../../schema/match';
import { Document } from '../../text/document';
import type { FilePlace } from '../format';
import type { Workspace } from '../workspace';

export const BASELINE_FILE = 'specimen-baseline.json';
export const BASELINE_VERSION = 1;

/** schemas/baseline.schema.json describes each key. */
export interface AcceptedFinding {
  rule: string;
  at?: string;
  text?: string;
  block: string;
}

export interface FileRecord {
  findings?: AcceptedFinding[];
  read?: Record<string, string[]>;
}

export interface Baseline {
  path: string;
  /** By path from the baseline's folder. */
  files: Map<string, FileRecord>;
  /** What is wrong with the file. A damaged baseline accepts nothing. */
  faults: Finding[];
  isFromLaterRelease?: boolean;
  /** It is about to be written, and accepts all that can be accepted. */
  isRecording?: boolean;
}

const baselines = new WeakMap<Workspace, Map<string, Baseline | undefined>>();

function byFolder(workspace: Workspace): Map<string, Baseline | undefined> {
  return remember(baselines, workspace, () => new Map<string, Baseline | undefined>());
}

/** The nearest at or above the file's project. */
export function baselineOf({ workspace, project, path }: FilePlace): Baseline | undefined {
  return baselineAt(workspace, project?.root ?? dirname(path));
}

export function baselineAt(workspace: Workspace, folder: string): Baseline | undefined {
  return remember(byFolder(workspace), folder, () => {
    const path = join(folder, BASELINE_FILE);
    if (workspace.files.isFile(path)) return readBaseline(workspace, path);
    return folder === dirname(folder) ? undefined : baselineAt(workspace, dirname(folder));
  });
}

export function forgetBaselines(workspace: Workspace): void {
  baselines.delete(workspace);
}

export function startRecording(workspace: Workspace, folder: string): Baseline {
  const baseline = { path: join(folder, BASELINE_FILE), files: new Map(), faults: [], isRecording: true };
  forgetBaselines(workspace);
  byFolder(workspace).set(folder, baseline);
  return baseline;
}

function readBaseline({ files, bundled }: Workspace, path: string): Baseline {
  const damaged = ({ start, end, message }: Remark, advice = 'mend it, or run "specimen baseline"'): Baseline => ({
    path,
    files: new Map(),
    faults: [{ start, end, code: 'config/invalid', message: `${BASELINE_FILE}: ${message}; ${advice}` }],
  });
  const document = files.read(path);
  if (!(document instanceof Document)) return damaged({ start: 0, end: 0, message: document.cause });
  const { root, errors, limit, empty } = parseFile(document);
  const version = nodeAt(root, 'version');
  if (version?.kind === 'number' && version.value > BASELINE_VERSION) {
    const fault = { ...headOf(version), message: 'it was written by a later release' };
    return { ...damaged(fault, 'upgrade Specimen'), isFromLaterRelease: true };
  }
  const fault =
    limit ??
    errors[0] ??
    (empty ? { start: 0, end: 0, message: 'it is empty' } : undefined) ??
    explain(new Match(bundled.installed('baseline.schema'), root), document)[0]?.remark;
  if (fault) return damaged(fault);
  const stored = valueOf(root) as unknown as { files: Record<string, FileRecord> };
  return { path, files: new Map(Object.entries(stored.files)), faults: [] };
}
