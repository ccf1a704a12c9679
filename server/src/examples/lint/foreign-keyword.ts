import type { Finding } from '../../base/finding';
import { isObject } from '../../notation/value';
import { laterDraftOf } from '../../schema/load/dialect';
import type { Schema } from '../../schema/load/schema';
import { spanOf } from '../../text/span';
import { quote } from '../../text/wording';

/** Keywords that the schema's draft does not have yet, and so ignores. */
export function foreignKeywords(schema: Schema): Finding[] {
  const { raw, file } = schema;
  if (!isObject(raw) || file.draft >= 7) return [];
  return Object.keys(raw).flatMap((keyword) => {
    const introduced = laterDraftOf(keyword, file.dialect);
    const isReportedOnIf = (keyword === 'then' || keyword === 'else') && raw.if !== undefined;
    if (introduced === undefined || isReportedOnIf) return [];
    return {
      ...spanOf(schema.placeOf(keyword)),
      code: 'schema/unknown-keyword',
      message: `${quote(keyword)} has no effect in draft ${file.draft}; it came with draft ${introduced}`,
      related: file.root.cite('the draft is chosen here', '$schema'),
    };
  });
}
