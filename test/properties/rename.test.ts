import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../server/src/examples/rename/mention';
import { rename } from '../../server/src/examples/rename/rename';
import { fileSite } from '../../server/src/workspace/sites';
import { changed, verdictsOn, workspaceOn } from '../examples/rename/support';
import { SEEDED } from './arbitraries';

// Few names, so that they meet often, and far apart, so that none is taken for a slip for another.
const name = fc.constantFrom('anchor', 'keel', 'spinnaker');
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 });
const byName = (values) => fc.dictionary(name, values, { minKeys: 1, noNullPrototype: true });
const FILES = ['hull', 'mast', 'rudder'];

const value = fc.letrec((tie) => ({
  any: fc.oneof({ maxDepth: 2 }, fc.constantFrom(1, 2, 'x'), tie('object'), fc.array(tie('object'), { maxLength: 2 })),
  object: byName(tie('any')),
})).object;

/** A file refers only to those after it, so that no reference loops. */
const schemaIn = (file) => {
  const later = FILES.slice(file + 1).map((each) => ({ $ref: `${each}.json` }));
  return fc.letrec((tie) => {
    const two = fc.tuple(tie('any'), tie('any'));
    const more = fc.oneof(
      fc.record({ required: names }),
      fc.record({ additionalProperties: fc.oneof(fc.constant(false), tie('any')) }),
      fc.record({ dependentRequired: byName(names) }),
      fc.record({ allOf: two }),
      fc.record({ anyOf: two }),
      fc.record({ oneOf: two }),
      fc.record({ not: tie('any') }),
      fc.record({ if: tie('any'), then: tie('any') }),
      fc.record({ examples: fc.tuple(value) }),
    );
    const leaf = fc.constantFrom({ type: 'integer' }, { const: 1 }, {}, ...later, ...later);
    return {
      any: fc.oneof({ maxDepth: 2 }, leaf, tie('object'), fc.record({ items: tie('object') })),
      object: fc.tuple(byName(tie('any')), more).map(([properties, rest]) => ({ properties, ...rest })),
    };
  }).object;
};

const block = fc
  .tuple(fc.constantFrom(...FILES), fc.constantFrom('json', 'yaml'), fc.option(name, { freq: 2 }), value)
  .map(([schema, language, target, shown]) => {
    const attributes = `schema=${schema}${target ? ` target=$.${target}` : ''}`;
    return `<!-- specimen:example ${attributes} -->\n~~~${language}\n${JSON.stringify(shown, null, 2)}\n~~~\n`;
  });

test('after a rename, every verdict is as before', async () => {
  let reachedExamples = 0;
  const schemas = fc.tuple(...FILES.map((_, file) => schemaIn(file)));
  const property = fc.asyncProperty(
    schemas,
    fc.array(block, { minLength: 4, maxLength: 6 }),
    fc.nat(),
    async (all, blocks, pick) => {
      const disk = new Map([
        ['/specimen.json', '{}'],
        ['/docs/boat.md', blocks.join('\n')],
        ...all.map((schema, i) => [`/schemas/${FILES[i]}.json`, JSON.stringify(schema, null, 2)]),
      ]);
      const places = [...disk].flatMap(([path, text]) =>
        [...text.matchAll(/anchor|keel|spinnaker/g)].map(({ index }) => [path, index]),
      );
      const [path, offset] = places[pick % places.length];
      const workspace = workspaceOn(disk);
      const changes = await rename(fileSite(workspace, workspace.files.document(path)), offset, 'bowsprit').catch(
        (error) => {
          if (!(error instanceof Refusal)) throw error;
        },
      );
      if (!changes) return;
      if (changes.byPath.has('/docs/boat.md')) reachedExamples++;
      const before = await verdictsOn(disk);
      // With so few names, a key that is taken for an example's wrapper is some other field too, and cannot follow both.
      if (before.some((verdict) => verdict.endsWith('schema/example-form'))) return;
      expect(await verdictsOn(changed(disk, changes))).toEqual(before);
    },
  );
  await fc.assert(property, { ...SEEDED, endOnFailure: true });
  expect(reachedExamples).toBeGreaterThan(SEEDED.numRuns / 5);
});
