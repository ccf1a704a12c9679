import type { Finding } from '../../base/finding';
import { badFormats, hasPlaceholder } from '../../schema/explain/string-formats';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';

export function formatMistakes({ fence }: JsonSite, { match }: Example): Finding[] {
  return badFormats(match, fence && hasPlaceholder).map(({ remark }) => ({ ...remark, code: 'example/format' }));
}
