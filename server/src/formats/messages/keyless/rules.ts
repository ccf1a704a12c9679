import type { Rules } from '../../../base/finding';
import type { Family } from './recognise';

/** The rules that both envelopes have, each under its own prefix. */
export function envelopeRules(family: Family, name: string): Rules {
  return {
    [`${family}/invalid`]: {
      severity: 'error',
      summary: `A field of ${name} message is missing, or has a type or value that its schema rules out.`,
    },
    [`${family}/keyless-shape`]: {
      severity: 'error',
      summary: `The keyless form of ${name} message has too many slots, a slot left out, or a slot of the wrong shape.`,
    },
    [`${family}/twins-differ`]: {
      severity: 'warning',
      summary: `The keyless form of ${name} message does not say what its [keyed twin](uai.md#messages-together) says.`,
    },
    [`${family}/unknown-field`]: {
      severity: 'warning',
      summary: `A record of ${name} message has a field that is not published, and so has no keyless slot.`,
    },
  };
}
