import { moveFinding, type Finding } from '../../../base/finding';
import { remember } from '../../../base/remember';
import { gradually } from '../../../base/steps';
import { blocksInSteps, type Block } from '../../../examples/exchanges/blocks';
import { headOf } from '../../../notation/tree';
import type { Message } from '../../../page/exchanges';
import { stoppedBy } from '../../../workspace/common-findings';
import type { FileSite, Verdict } from '../../../workspace/format';
import { checkHttp } from './http/check-http';
import { checkRpc } from './rpc/check-rpc';
import { isSetAside, pageVersionsOf, scenesOf, type Scene } from './scene';

/** How many surroundings a block's findings are kept for: equal blocks share their memo. */
const MOST_KEPT = 20;

/** A block's findings, by all else that they depend on. */
type Memo = Map<string, { start: number; findings: Finding[] }>;

const memos = new WeakMap<Message[], Memo>();

export async function check(file: FileSite): Promise<Verdict> {
  const findings: Finding[][] = [];
  for (const block of await gradually(blocksInSteps(file), file.pause)) {
    const paused = file.pause?.();
    if (paused) await paused;
    findings.push(findingsOn(block));
  }
  return { findings: findings.flat() };
}

function findingsOn(block: Block): Finding[] {
  const { file, fence, turns, messages } = block;
  const { document, path } = file;
  const memo = remember(memos, messages, (): Memo => new Map());
  const surroundings = JSON.stringify([
    fence.ignoredCodes,
    document.slice({ start: document.lineAt(fence.start).start, end: fence.start }),
    pageVersionsOf(file),
    turns.map(({ answers }) => answers),
  ]);
  if (memo.size > MOST_KEPT) memo.clear();
  const start = fence.bodyStart;
  const known = remember(memo, surroundings, () => ({ start, findings: checkBlock(block) }));
  return known.findings.map((finding) => moveFinding(finding, path, start - known.start));
}

function checkBlock(block: Block): Finding[] {
  if (isSetAside(block)) return [];
  const findings = new Map<string, Finding>();
  // A JSON-RPC message in an HTTP body is seen twice, and its method knows more than its route.
  for (const finding of scenesOf(block).flatMap(checkScene))
    findings.set(`${finding.start} ${finding.repair?.kind === 'add-field' ? finding.repair.name : ''}`, finding);
  return [...findings.values()]
    .filter(({ code }) => !block.fence.ignoredCodes.includes(code))
    .map((finding) => ({
      ...finding,
      severity: 'warning',
      secondary: true,
      // Which operation is meant is itself a guess.
      fixes: finding.fixes?.map((fix) => ({ ...fix, certain: false })),
    }));
}

function checkScene(scene: Scene): Finding[] {
  try {
    return 'request' in scene ? checkHttp(scene) : checkRpc(scene);
  } catch (error) {
    const { http, root } = scene.site;
    return [{ ...stoppedBy(error, http?.spans.target ?? http?.spans.status ?? headOf(root)), code: 'api/unchecked' }];
  }
}
