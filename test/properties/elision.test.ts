import { Ajv2020 } from 'ajv/dist/2020';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findingsOf } from '../support/findings';
import { block, library, LOAN, withSchemas } from '../support/lending-library';
import { changed, elide, pathsIn, schema, SEEDED, value } from './arbitraries';

const ajv = new Ajv2020({ strict: false, validateSchema: false });

/** Wrapped in an array, because a payload of `{}` passes whatever its schema says. */
async function statusOf(root, data) {
  return (await findingsOf(block('schema=a', JSON.stringify([data])), withSchemas({ a: { prefixItems: [root] } })))
    .status;
}

test('with nothing elided, the verdict is that of Ajv alone', () =>
  fc.assert(
    fc.asyncProperty(schema, fc.array(value, { minLength: 3, maxLength: 3 }), async (root, values) => {
      const validate = ajv.compile(root);
      for (const data of values) {
        const status = await statusOf(root, data);
        // Conflicting types within an allOf are a fault in the schema, on top of failing.
        expect(status === 'passed').toBe(validate(data));
      }
    }),
    SEEDED,
  ));

test('eliding parts of a passing example never makes it fail', () =>
  fc.assert(
    fc.asyncProperty(
      schema,
      value,
      fc.array(fc.tuple(fc.nat(), fc.boolean()), { minLength: 1, maxLength: 3 }),
      async (random, data, picks) => {
        // One of a schema and its negation accepts the data, so no draw is wasted.
        const root = ajv.validate(random, data) ? random : { not: random };
        let shown = data;
        for (const [pick, asDots] of picks) {
          const paths = pathsIn(shown).filter((path) => !path.includes('...'));
          shown = changed(shown, paths[pick % paths.length], asDots ? () => '...' : elide);
          expect(await statusOf(root, shown)).toBe('passed');
        }
      },
    ),
    { ...SEEDED, numRuns: SEEDED.numRuns * 3 },
  ));

test('eliding other parts never hides a mistake in what is shown', () => {
  const notices = [
    { kind: 'fine', amount: 1 },
    { kind: 'reminder', text: 'Soon' },
  ];
  const loan = { ...LOAN, items: [...LOAN.items, ...LOAN.items], reader: { first_name: 'Ann' }, notices };
  const paths = pathsIn(loan).slice(1);
  const path = fc.constantFrom(...paths);
  const overlaps = (a, b) => a.every((step, i) => i >= b.length || b[i] === step);
  return fc.assert(
    fc.asyncProperty(path, fc.array(path, { minLength: 1, maxLength: 5 }), async (wrong, hidden) => {
      // With its discriminator elided, a notice could be of the kind that has no such field.
      const choosesBranch = (other) => other.at(-1) === 'kind' && other[1] === wrong[1];
      const others = hidden
        .filter((other) => !overlaps(other, wrong) && !choosesBranch(other))
        .sort((a, b) => b.length - a.length);
      const shown = others.reduce(
        (data, other) => changed(data, other, elide),
        changed(loan, wrong, () => false),
      );
      const { status, findings } = await findingsOf(block('schema=lend/loan', shown), library);
      expect([status, ...findings]).toEqual(['failed', expect.stringContaining('example/invalid «false»')]);
    }),
    SEEDED,
  );
});
