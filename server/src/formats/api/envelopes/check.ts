import { isComparedWithApis } from '.';
import { moveFinding, withholdFixes, type Finding } from '../../../base/finding';
import { remember } from '../../../base/remember';
import { gradually } from '../../../base/steps';
import { blocksInSteps, type Block } from '../../../examples/exchanges/blocks';
import { standingOf } from '../../../examples/infer/standing';
import { withoutDisowned } from '../../../examples/infer/verdict/disowned';
import { headOf } from '../../../notation/tree';
import type { Message } from '../../../page/exchanges';
import { stoppedBy } from '../../../workspace/common-findings';
import type { FileSite, Verdict } from '../../../workspace/format';
import { checkHttp } from './http/check-http';
import { Fit } from './http/servers';
import { checkEnvelopes } from './rpc/check-envelope';
import { checkRpc } from './rpc/check-rpc';
import { protocolOf } from './rpc/protocol';
import { isSetAside, pageVersionsOf, scenesOf, type Scene } from './scene';

/** How many surroundings a block's findings are kept for: equal blocks share their memo. */
const MOST_KEPT = 20;

interface Kept {
  start: number;
  findings: Finding[];
}

/** A block's findings, by all else that they depend on. */
type Memo = Map<string, Kept>;

const memos = new WeakMap<Message[], Memo>();
const latest = new WeakMap<object, Kept & { messages: Message[]; answered: (Message | undefined)[] }>();

export async function check(file: FileSite): Promise<Verdict> {
  if (!isComparedWithApis(file) && !protocolOf(file)) return { findings: [] };
  const findings: Finding[][] = [];
  for (const block of await gradually(blocksInSteps(file), file.pause)) {
    const paused = file.pause?.();
    if (paused) await paused;
    findings.push(findingsOn(block));
  }
  return { findings: findings.flat() };
}

/** A fence's context is the same object until the prose is edited, and a message until its own block is. */
function findingsOn(block: Block): Finding[] {
  const { file, fence, turns, messages } = block;
  let known = latest.get(fence.context);
  if (known?.messages !== messages || turns.some(({ answers }, i) => answers !== known?.answered[i]))
    latest.set(fence.context, (known = { ...keptOn(block), messages, answered: turns.map(({ answers }) => answers) }));
  const distance = fence.bodyStart - known.start;
  return known.findings.map((finding) => moveFinding(finding, file.path, distance));
}

function keptOn(block: Block): Kept {
  const { file, fence, turns, messages } = block;
  const { document } = file;
  const memo = remember(memos, messages, (): Memo => new Map());
  const surroundings = JSON.stringify([
    fence.ignoredCodes,
    document.slice({ start: document.lineAt(fence.start).start, end: fence.start }),
    pageVersionsOf(file),
    turns.map(({ answers }) => answers),
  ]);
  if (memo.size > MOST_KEPT) memo.clear();
  return remember(memo, surroundings, () => ({ start: fence.bodyStart, findings: checkBlock(block) }));
}

function checkBlock(block: Block): Finding[] {
  const { file, fence, read } = block;
  const standing = standingOf(file);
  if (isSetAside(block) || standing === 'vendored') return [];
  const found = scenesOf(block).flatMap((scene) =>
    checkScene(scene).map(isPlain(scene) ? (each) => each : withholdFixes),
  );
  // A JSON-RPC message in an HTTP body is seen twice, and its method knows more than its route.
  const byToken = new Map<string, Finding>();
  for (const finding of [...checkEnvelopes(block), ...found])
    byToken.set(`${finding.start} ${finding.repair?.kind === 'add-field' ? finding.repair.name : ''}`, finding);
  const findings = [...byToken.values()].filter(({ code }) => !fence.ignoredCodes.includes(code));
  // What a changelog shows was meant to work, and `byStanding` says how far it still should.
  const owned = standing === 'dated' || findings.length === 0 ? findings : withoutDisowned(read(), fence, findings);
  return (owned ?? []).map((finding) => ({
    ...finding,
    severity:
      (finding.severity ?? file.workspace.formats.rules[finding.code]?.severity) === 'info' ? 'info' : 'warning',
    secondary: true,
  }));
}

/** Otherwise, which operation is meant is itself a guess. */
function isPlain(scene: Scene): boolean {
  return 'request' in scene && scene.found.some(({ fit }) => fit >= Fit.Likely);
}

function checkScene(scene: Scene): Finding[] {
  try {
    return 'request' in scene ? checkHttp(scene) : checkRpc(scene);
  } catch (error) {
    const { http, root } = scene.site;
    return [{ ...stoppedBy(error, http?.spans.target ?? http?.spans.status ?? headOf(root)), code: 'api/unchecked' }];
  }
}
