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
  const standing = standingOf(site);
  const messages = fence?.closed && isComparedWithApis(site) && standing !== 'vendored' ? messagesIn(site) : [];
  const turns = messages.map((message) => ({ message }));
  const scenes = fence ? scenesOf({ file: site, fence, read: () => site, messages, turns }) : [];
  const matched = scenes.filter((scene) => operationsOf(scene).length > 0);
  const heads = new Set(matched.map((scene) => scene.site.http));
  const isUnmatched =
    site.values.some(({ http, parsed }) => http?.command && !parsed.empty && !heads.has(http)) ||
    scenes.some((scene) => 'request' in scene && scene.instead.length > 0);
  const unmatched = isUnmatched ? 'no operation matches its request' : undefined;
  const [operation] = matched.flatMap(operationsOf);
  if (!operation || !fence) return { findings: [], skipReason: unmatched, uncounted: !unmatched };

  const calls = new Set(matched.flatMap((scene) => ('call' in scene ? scene.site : [])));
  const [unread] = matched.flatMap((scene) => ('request' in scene && !calls.has(scene.site) && whyUnread(scene)) || []);
  const isShownAsWrong = standing !== 'dated' && isDisowned(site, fence);
  const { api, label } = operation;
  return {
    findings: [],
    readBy: { schema: api.store.nameOf(api.path), def: label, inferred: true },
    skipReason: isShownAsWrong ? 'the page shows it as wrong or out of date' : (unmatched ?? unread),
  };
}

function operationsOf(scene: Scene): Operation[] {
  return ('request' in scene ? scene.found : scene.callees).map(({ operation }) => operation);
}

function whyUnread(scene: HttpScene): string | undefined {
  const { site, found } = scene;
  if (site.http?.error && !site.http.error.fixes) return 'its command does not parse';
  if (site.parsed.empty) return site.http?.command?.sendsBody ? 'its body is not JSON that the page shows' : undefined;
  if (bodyValuesOf(scene).some(({ parsed }) => !parsed.sound)) return 'its body does not parse';
  const hasSchema = found.some(({ operation }) => unlessFaulty(() => bodiesOf(site, operation))?.length);
  return hasSchema ? undefined : 'its operation has no schema for such a body';
}
