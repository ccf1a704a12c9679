import type { JsonObject } from '../../../notation/value';
import type { Starter } from '../../../workspace/feature-types';
import type { JsonSite } from '../../../workspace/format';
import { envelop } from './envelope';

const BODIES: Record<string, JsonObject> = {
  'uai.intent.request.v1': {
    intent: 'describe',
    subject: 'example',
    requested_profile: 'uai.capability.statement.v1',
    parameters: {},
    constraints: [],
    response_profile: 'uai.intent.response.v1',
  },
  'uai.intent.response.v1': {
    status: 'completed',
    subject: 'example',
    request_message_id: 'msg-0',
    result: {},
    notices: [],
  },
  'uai.capability.statement.v1': {
    capability_id: 'example',
    version: '1.0',
    operations: ['describe'],
    input_profiles: ['uai.intent.request.v1'],
    output_profiles: ['uai.intent.response.v1', 'uai.error.v1'],
    async_profiles: ['uai.task.status.v1'],
    security_schemes: [],
    endpoints: [],
  },
  'uai.error.v1': {
    type: 'about:blank',
    title: 'Bad Request',
    detail: 'The message could not be read.',
    status: 400,
    code: 'invalid_message',
    retryable: false,
    instance: 'urn:example:problem:1',
  },
  'uai.conformance.result.v1': {
    status: 'pass',
    checked_profile: 'uai.intent.request.v1',
    issues: [],
    summary: { error_count: 0, warning_count: 0 },
    artifacts: {},
  },
  'uai.task.status.v1': {
    task_id: 'task-1',
    state: 'running',
    subject: 'example',
    progress: 50,
    status_message: 'Half done.',
  },
};

export function starters(site: JsonSite): Starter[] {
  const draft = {
    id: '1',
    source: { type: 'agent', id: 'example.agent' },
    target: { type: 'service', id: 'example.service' },
    channel: 'public-web',
    issued: site.workspace.now(site) ?? site.workspace.host.now(),
  };
  return Object.entries(BODIES).map(([profile, body]) => ({
    label: profile,
    detail: 'UAI-1 message',
    value: envelop({ ...draft, profile, body }),
  }));
}
