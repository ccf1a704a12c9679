import { isComparedWithApis } from '.';
import { messagesIn } from '../../../examples/exchanges/messages';
import { standingOf } from '../../../examples/infer/standing';
import { isDisowned } from '../../../examples/infer/verdict/disowned';
import { unlessFaulty } from '../../../schema/load/fault';
import type { JsonSite, Verdict } from '../../../workspace/format';
import { bodiesOf } from './http/bodies';
import type { Operation } from './operation';
import { bodyValuesOf, scenesOf, type HttpScene, type Scene } from './scene';

/** How a fence of commands counts. What is wrong with it is found with the page's other messages, in `check.ts`. */
export function check(site: JsonSite): Verdict {
  const { fence } = site;
  const messages = fence?.closed && isComparedWithApis(site) && standingOf(site) !== 'vendored' ? messagesIn(site) : [];
  const turns = messages.map((message) => ({ message }));
  const scenes = fence ? scenesOf({ file: site, fence, read: () => site, messages, turns }) : [];
  const [operation] = scenes.flatMap(operationsOf);
  const isRead = (value: JsonSite): boolean =>
    scenes.some((scene) => scene.site.http === value.http && operationsOf(scene).length > 0);
  const hasStrangeBody = site.values.some((value) => value.http?.command && !value.parsed.empty && !isRead(value));
  const isAmiss = scenes.some((scene) => 'request' in scene && scene.instead.length > 0);
  const skipReason = hasStrangeBody || isAmiss ? 'no operation matches its request' : undefined;
  if (!operation || !fence) return { findings: [], skipReason, uncounted: !skipReason };
  const { api, label } = operation;
  const isCall = ({ site: value }: Scene): boolean =>
    scenes.some((scene) => 'call' in scene && scene.site === value && scene.callees.length > 0);
  const unread = scenes.flatMap((scene) => ('request' in scene && !isCall(scene) ? (whyUnread(scene) ?? []) : []));
  const isShownAsWrong = standingOf(site) !== 'dated' && isDisowned(site, fence);
  return {
    findings: [],
    readBy: { schema: api.store.nameOf(api.path), def: label, inferred: true },
    skipReason: isShownAsWrong ? 'the page shows it as wrong or out of date' : (skipReason ?? unread[0]),
  };
}

function operationsOf(scene: Scene): Operation[] {
  return ('request' in scene ? scene.found : scene.callees).map(({ operation }) => operation);
}

function whyUnread(scene: HttpScene): string | undefined {
  const { site, found } = scene;
  if (found.length === 0) return undefined;
  if (site.http?.error && !site.http.error.fixes) return 'its command does not parse';
  if (site.parsed.empty) return site.http?.command?.sendsBody ? 'its body is not JSON that the page shows' : undefined;
  if (bodyValuesOf(scene).some(({ parsed }) => !parsed.sound)) return 'its body does not parse';
  const hasSchema = found.some(({ operation }) => unlessFaulty(() => bodiesOf(site, operation))?.length);
  return hasSchema ? undefined : 'its operation has no schema for such a body';
}
