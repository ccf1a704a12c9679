import type { Rules } from '../../../base/finding';
import { envelopeRules } from '../keyless/rules';

export const UAI_RULES: Rules = {
  ...envelopeRules('uai', 'a UAI-1'),
  'uai/unknown-profile': { masking: true, severity: 'error', summary: '`profile` is none of the published profiles.' },
  'uai/unchecked-body': {
    severity: 'warning',
    summary: 'The bodies of `uai.agent.*.v1` profiles are not published, so only the envelope was checked.',
  },
  'uai/unusual-value': {
    severity: 'warning',
    summary: 'A value is not what its field plainly means, such as a `uri` that is none, or text for `retryable`.',
  },
  'uai/expired': {
    severity: 'error',
    summary: '`expires_at` is before `issued_at`, or before the clock. In a page, the latter is only info.',
  },
  'uai/trust-reference': {
    severity: 'warning',
    summary: 'A `credentialed` channel has no `credential_ref`, or a `signed-envelope` has no `signature_ref`.',
  },
  'uai/accepted-without-task': {
    severity: 'error',
    summary: 'A response is `accepted`, and neither its body nor its delivery has a `task_ref`.',
  },
  'uai/task-progress': {
    severity: 'warning',
    summary: "A task's `progress` is out of range or contradicts its `state`, or it is blocked with no reasons.",
  },
  'uai/conformance-summary': {
    severity: 'error',
    summary: 'The counts in `summary` differ from `issues`, or a pass has an error among its issues.',
  },
  'uai/trace-context': { severity: 'error', summary: '`traceparent` is not valid W3C Trace Context.' },
  'uai/unpublished-value': {
    severity: 'warning',
    summary: '`uai_version`, or a binding, level, profile or error code named in the body, is not a published one.',
  },
  'uai/media-type': {
    severity: 'warning',
    summary: '`Content-Type` names the keyed form and the message is keyless, or the reverse.',
  },
  'uai/unknown-request': {
    severity: 'warning',
    summary: 'A response stands below a request, and its `request_message_id` is that of no request on the page.',
  },
  'uai/shared-id': { severity: 'warning', summary: 'Two different messages in a page or a log have one `message_id`.' },
  'uai/checksum': {
    severity: 'info',
    summary:
      '`checksum` is not the [canonical hash](uai.md#canonical-hash) of the message, or cannot be compared to it.',
  },
};
