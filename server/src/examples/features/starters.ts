import { remember } from '../../base/remember';
import { unlessStopped } from '../../features/providers';
import { isObject, own, type JsonValue } from '../../notation/value';
import { sampleOf } from '../../schema/sample';
import { DEFAULT_VIEW } from '../../schema/visibility';
import type { Starter } from '../../workspace/feature-types';
import type { JsonSite } from '../../workspace/format';
import type { Entry } from '../infer/catalogue';
import { annotateFence, hasRoom } from '../write-annotation';
import { choicesFor } from './likely-schemas';

const MOST_STARTERS = 500;

/** For an empty fence, a valid example of each of the project's schemas, with an annotation where one is demanded. */
export async function starters(site: JsonSite): Promise<Starter[]> {
  const { project, fence, path } = site;
  if (!project || !fence || /^http$/i.test(fence.language)) return [];
  const samples = project.derive('starters', () => new Map<Entry, Promise<JsonValue | undefined>>());
  const found: Starter[] = [];
  for (const { name, attributes, entry } of (await choicesFor(site)).slice(0, MOST_STARTERS)) {
    const sample = (): JsonValue | undefined => sampleOf({ schemas: [entry.shape] }, entry.view ?? DEFAULT_VIEW);
    const value = await remember(samples, entry, () => unlessStopped(sample));
    if (!isObject(value)) continue;
    // Inference has nothing to go by in an empty object.
    const isInferred = project.infers(path) && Object.keys(value).length > 0;
    const [form, ...alternatives] = entry.outline.forms;
    const method =
      alternatives.length === 0 && form?.field('method')?.forms[0]?.choices?.length === 1 && own(value, 'method');
    found.push({
      label: typeof method === 'string' ? `${method} · ${name}` : name,
      detail: entry.shape.text('title'),
      own: true,
      value,
      alsoEdits: isInferred || !hasRoom(site, fence) ? undefined : [annotateFence(site, fence, attributes)],
    });
  }
  return found;
}
