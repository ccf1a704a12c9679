import type { Finding } from '../../../../base/finding';
import { annotationOf } from '../../../../examples/annotation';
import { TOOL_CALL } from '../../../../examples/json-rpc';
import { replaceValue } from '../../../../notation/edit';
import type { ArrayNode, JsonNode, ObjectNode } from '../../../../notation/tree';
import { addMember, elision, headOf, hollowCopyOf, isGap, isHidden, nodeAt } from '../../../../notation/tree';
import type { Call } from '../../../../page/exchanges';
import { hasPlaceholder } from '../../../../schema/explain/string-formats';
import { nearMiss } from '../../../../text/near-miss';
import { spanOf, type Span } from '../../../../text/span';
import { count, didYouMean, listOf, quote } from '../../../../text/wording';
import type { JsonSite } from '../../../../workspace/format';
import { checkPayload } from '../payload';
import type { RpcScene } from '../scene';
import { mildest } from '../versions';
import { methodsOf, type Callee, type Method } from './methods';
import { argumentPayloads, nameNodeOf, parametersNodeOf, parametersPayload, resultPayloads } from './parts';

const code = 'api/parameter';

export function checkRpc({ site, node, call, isResult, isMarked, callees }: RpcScene): Finding[] {
  if (!isMarked || !site.parsed.sound) return [];
  if (isResult)
    return mildest(callees, (callee) => resultPayloads(node, callee).flatMap((each) => checkPayload(site, each)));
  const misspelt = callees.some(({ isTool }) => isTool) ? [] : misspeltMethod(site, node, call, callees.length > 0);
  return misspelt.length > 0 ? misspelt : mildest(callees, (callee) => checkParameters(site, node, callee));
}

function misspeltMethod(site: JsonSite, call: JsonNode, { tool }: Call, isKnown: boolean): Finding[] {
  const node = nameNodeOf(call, tool !== undefined);
  if (node?.kind !== 'string' || hasPlaceholder(node.value) || (isKnown && tool === undefined)) return [];
  const methods = methodsOf(site);
  const names = methods.map(({ label }) => label);
  const inner = tool === undefined ? nameNodeOf(call, true) : undefined;
  const namesTool = inner?.kind === 'string' && names.includes(inner.value);
  const meant = nearMiss(node.value, namesTool ? [TOOL_CALL, ...names] : names);
  if (meant === undefined) return [];
  return [
    {
      ...spanOf(node),
      code: 'api/method',
      message: `${quote(node.value)} is not a method${didYouMean(meant)}`,
      related: methods.find(({ label }) => label === meant)?.definition.cite('it is declared here', 'name'),
      fixes: [
        { title: `Change to ${quote(meant)}`, edits: [replaceValue(site.document, node, meant)], preferred: true },
      ],
    },
  ];
}

function checkParameters(site: JsonSite, call: JsonNode, callee: Callee): Finding[] {
  const { operation, isTool } = callee;
  const given = parametersNodeOf(call, callee);
  const isExcerpt = !!annotationOf(site)?.partial;
  if (!given) {
    const holder = isTool ? nodeAt(call, 'params') : call;
    const isWhole = !isExcerpt && holder?.kind === 'object' && !holder.partial;
    return isWhole ? lacking(operation, 0, nameNodeOf(call, isTool) ?? call) : [];
  }
  if (isHidden(given) || (given.kind === 'string' && hasPlaceholder(given.value))) return [];
  const structure = isTool ? 'by-name' : operation.definition.text('paramStructure');
  const kinds = structure === 'by-name' ? ['object'] : structure === 'by-position' ? ['array'] : ['object', 'array'];
  if ((given.kind !== 'object' && given.kind !== 'array') || !kinds.includes(given.kind)) {
    const message = `${operation.label} takes its parameters in an ${kinds.join(' or an ')}`;
    return [{ ...headOf(given), code, message, related: operation.definition.cite('declared here', 'params') }];
  }
  return [
    ...(given.kind === 'object'
      ? checkNames(site, given, operation, isExcerpt)
      : checkPlaces(given, operation, isExcerpt)),
    ...argumentPayloads(given, operation).flatMap((payload) => checkPayload(site, payload)),
  ];
}

function checkNames(site: JsonSite, given: ObjectNode, method: Method, isExcerpt: boolean): Finding[] {
  const isDeclared = (name: string): boolean => method.parameters.some((each) => each?.text('name') === name);
  // Each value is a payload of its own, and a name such as `_meta` belongs to the protocol.
  const names = hollowCopyOf(given);
  names.excerpt = isExcerpt || given.partial;
  for (const { name, key, value } of given.members.values()) {
    if (name.startsWith('_') && !isDeclared(name)) continue;
    addMember(names, { name, key, value: elision('any', value.start, value.end) });
  }
  const absent = method.parameters
    .flatMap((each) => each?.text('name') ?? [])
    .filter((name) => !given.members.has(name));
  return checkPayload(site, parametersPayload(given, method), names).map((finding) => {
    const name = String(finding.subject?.path.at(-1));
    const meant = nearMiss(name, absent);
    const message = given.members.has(name)
      ? `${quote(name)} is not a parameter of ${method.label}${meant === undefined ? '' : didYouMean(meant)}`
      : `${method.label} needs the parameter ${quote(name)}`;
    return { ...finding, code, message };
  });
}

function checkPlaces(given: ArrayNode, method: Method, isExcerpt: boolean): Finding[] {
  if (given.items.some(isGap)) return [];
  const { label, parameters, definition } = method;
  const extra = given.items[parameters.length];
  if (!extra) return isExcerpt ? [] : lacking(method, given.items.length, headOf(given));
  const message = `${label} takes ${count(parameters.length, 'parameter')}, not ${given.items.length}`;
  return [{ ...headOf(extra), code, message, related: definition.cite('declared here', 'params') }];
}

/** Names the required parameters from a place on. */
function lacking({ label, parameters, definition }: Method, from: number, at: Span): Finding[] {
  const names = parameters
    .slice(from)
    .flatMap((each) => (each?.get('required') === true ? quote(each.text('name')) : []));
  if (names.length === 0) return [];
  const message = `${label} needs the parameter${names.length > 1 ? 's' : ''} ${listOf(names, 'and')}`;
  return [{ ...spanOf(at), code, message, related: definition.cite('required here', 'params') }];
}
