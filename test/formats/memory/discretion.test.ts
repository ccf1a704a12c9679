import { expect, test } from 'vitest';
import { findingsOf } from '../../support/findings';
import { block, withSchemas } from '../../support/lending-library';

test("another format's message does not quote a secret either", async () => {
  const token = ['ghp', 'Zq8LmT3vXw1RbN6yKc9HdJ2sPf5GaE7uVo4i'].join('_');
  const options = withSchemas({ a: { additionalProperties: false } }, { '/.uai/context.uai': '' });
  const { codes, diagnostics } = await findingsOf(block('schema=a', { [token]: 1 }), options, '/AGENTS.md');
  expect(codes.toSorted()).toEqual(['example/invalid', 'memory/blocked-content']);
  expect(JSON.stringify(diagnostics)).not.toContain(token);
  expect(diagnostics.every(({ confidential }) => confidential)).toBe(true);
});
