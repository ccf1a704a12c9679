import type { JsonSite, Verdict } from '../../../workspace/format';
import { answeredRequest, sharedId } from '../exchange/ids';
import { mediaType } from '../exchange/media-type';
import { twins } from '../exchange/twins';
import { checkMessage } from '../keyless/check';
import { version } from '../keyless/version';
import { checksum } from './policies/checksum';
import { conformanceSummary } from './policies/conformance-summary';
import { expiry } from './policies/expiry';
import { asMeant, mislabelled } from './policies/mislabelled';
import { profile } from './policies/profile';
import { publishedValues } from './policies/published-values';
import { acceptedResponse, trustReferences } from './policies/references';
import { taskProgress } from './policies/task-progress';
import { traceContext } from './policies/trace-context';
import { formats, usualTypes } from './policies/unusual-values';

export function check(site: JsonSite): Verdict {
  return checkMessage(
    site,
    [
      version,
      profile,
      mislabelled,
      formats,
      usualTypes,
      expiry,
      trustReferences,
      acceptedResponse,
      taskProgress,
      conformanceSummary,
      traceContext,
      publishedValues,
      checksum,
      mediaType,
      twins,
      sharedId,
      answeredRequest,
    ],
    asMeant,
  );
}
