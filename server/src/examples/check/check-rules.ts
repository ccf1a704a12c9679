import type { Finding } from '../../base/finding';
import { gradually, type Steps } from '../../base/steps';
import { headOf, nodeAt } from '../../notation/tree';
import { allFencesOf } from '../../page/all-fences';
import { readPage } from '../../page/read-page';
import { SchemaFault } from '../../schema/load/fault';
import { stoppedBy } from '../../workspace/common-findings';
import { reachOfRules } from '../../workspace/declared-files';
import type { Rule } from '../../workspace/example-rules';
import type { FileSite } from '../../workspace/format';
import type { Project } from '../../workspace/project';
import { readDeclaration } from '../annotation';
import { bind } from '../binding';

/** What is wrong with the rules in a `specimen.json`. */
export async function checkRules(site: FileSite, project: Project): Promise<Finding[]> {
  const idle = await gradually(idleRules(site, project), site.pause);
  project.hasIdleRules = idle.length > 0;
  return [...project.rules.all.flatMap((rule) => faultsIn(site, rule)), ...idle];
}

function faultsIn(site: FileSite, rule: Rule): Finding[] {
  const annotation = readDeclaration(rule);
  if (!annotation.sound) return annotation.findings;
  try {
    const binding = bind(site, annotation);
    return binding && 'code' in binding ? [binding] : [];
  } catch (error) {
    if (!(error instanceof SchemaFault)) throw error;
    return [stoppedBy(error, annotation.given.get('schema') ?? rule)];
  }
}

/** Reads pages only until every rule has selected something. */
function* idleRules({ workspace }: FileSite, project: Project): Steps<Finding[]> {
  const idle = new Set(project.rules.all);
  const reaching = new Set<Rule>();
  for (const path of yield* reachOfRules(workspace, project)) {
    const rules = [...idle].filter((rule) => rule.reaches(path));
    if (rules.length === 0) continue;
    yield;
    const page = workspace.isPage(path) ? workspace.files.document(path) : undefined;
    const fences = page ? allFencesOf(readPage(page)) : [];
    for (const rule of rules) {
      reaching.add(rule);
      const selects = page ? fences.some((fence) => rule.selectsFence(fence)) : project.ruleSelectsFile(rule, path);
      if (selects) idle.delete(rule);
    }
  }
  return Array.from(idle, (rule) => selectsNothing(rule, reaching.has(rule)));
}

function selectsNothing({ node }: Rule, reachesFiles: boolean): Finding {
  const narrowest = reachesFiles ? ['title', 'language'].find((name) => node.members.has(name)) : undefined;
  const why = narrowest
    ? `no block${node.members.has('files') ? ' in those files' : ''} has such a ${narrowest}`
    : reachesFiles || !node.members.has('files')
      ? 'there is no JSON, YAML or TOML block for it'
      : '"files" matches no page or data file that is checked';
  const at = headOf(nodeAt(node, narrowest ?? 'files') ?? node);
  return { ...at, code: 'config/unused', message: `this rule selects nothing: ${why}` };
}
