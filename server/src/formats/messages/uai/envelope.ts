import type { JsonObject } from '../../../notation/value';
import { checksumOf } from '../keyless/hash';
import { timeText } from './policies/expiry';

export interface Draft {
  profile: string;
  /** Goes into the identifiers of the message, its conversation and its trace. */
  id: string;
  source: JsonObject;
  target: JsonObject;
  channel: string;
  body: JsonObject;
  issued: number;
}

/** A whole message with its checksum. It has no expiry, so it stays valid. */
export function envelop({ profile, id, source, target, channel, body, issued }: Draft): JsonObject {
  const head = {
    uai_version: '1.0',
    profile,
    message_id: `msg-${id}`,
    source,
    target,
    conversation: { conversation_id: `conv-${id}` },
    delivery: { mode: 'async' },
    trust: { channel },
    body,
    provenance: { trace_id: `trace-${id}`, issued_at: timeText(Math.floor(issued / 1000) * 1000) },
  };
  const checksum = checksumOf({ ...head, extensions: [] });
  return { ...head, integrity: { version: 2, algorithm: 'sha256', canonicalization: 'jcs', checksum }, extensions: [] };
}
