import type { Schema } from '../../../schema/load/schema';
import { nearMiss } from '../../../text/near-miss';
import { count, didYouMean, quote } from '../../../text/wording';
import { entriesOf } from '../follow';
import type { Collection, Use } from './collection';
import { shownBy } from './example-objects';

/** Finds the examples of OpenRPC: those on schemas, and each method's pairings of parameters and result. */
export function walkOpenRpc(root: Schema, found: Collection): void {
  for (const descriptor of found.each(root.child('components', 'contentDescriptors')))
    found.addSchema(descriptor.child('schema'));
  for (const method of found.each(root.child('methods'))) {
    const parameters = positions(method, found);
    const result = found.follow(method.child('result'));
    for (const descriptor of [...parameters, result]) found.addSchema(descriptor?.child('schema'));
    const operation = method.text('name');
    for (const pairing of found.each(method.child('examples'))) {
      pairParameters(pairing, parameters, method, found);
      add(found.follow(pairing.child('result')), result, { operation, direction: 'response' }, found);
    }
  }
}

/** A reference that leads nowhere still holds its place. */
function positions(holder: Schema, found: Collection): (Schema | undefined)[] {
  return entriesOf(holder.child('params')).map(([, entry]) => found.follow(entry));
}

/** An example's name is free text, so it stands for the parameter of that name, or else for the one in its place. */
function pairParameters(pairing: Schema, parameters: (Schema | undefined)[], method: Schema, found: Collection): void {
  const use: Use = { operation: method.text('name'), direction: 'request' };
  const examples = positions(pairing, found);
  const unused = parameters
    .flatMap((each) => each?.text('name') ?? [])
    .filter((name) => !examples.some((example) => example?.text('name') === name));
  const namesakes = examples.map((example) => {
    const named = (name: string | undefined): Schema | undefined =>
      parameters.find((each) => each && each.text('name') === name);
    return example && (named(example.text('name')) ?? named(misspeltName(example, unused, method, found)));
  });
  const paired = namesakes.map(
    (namesake, i) => namesake ?? (namesakes.includes(parameters[i]) ? undefined : parameters[i]),
  );
  examples.forEach((example, i) => add(example, paired[i], use, found));
  if ([...examples, ...parameters].includes(undefined)) return;
  const stray = entriesOf(pairing.child('params'))[paired.indexOf(undefined)]?.[1];
  if (stray) {
    const message = `this value is for none of the ${count(parameters.length, 'parameter')} of ${quote(use.operation)}`;
    found.note({ at: stray.child('name') ?? stray, code: 'api/example', message });
    return;
  }
  for (const parameter of parameters) {
    if (parameter?.get('required') !== true || paired.includes(parameter)) continue;
    const message = `this example lacks the required parameter ${quote(parameter.text('name'))}`;
    found.note({ at: pairing.child('params') ?? pairing, code: 'api/example', message });
  }
}

function add(example: Schema | undefined, descriptor: Schema | undefined, use: Use, found: Collection): void {
  const schema = descriptor?.child('schema');
  if (example && schema) for (const { value } of shownBy(example, found)) found.add({ value, schema, use });
}

/** The name that was meant. Unless parameters go by name alone, a mere change of case or spacing is a caption. */
function misspeltName(example: Schema, names: string[], method: Schema, found: Collection): string | undefined {
  const [at, structure] = [example.child('name'), method.text('paramStructure')];
  if (typeof at?.raw !== 'string' || structure === 'by-position') return undefined;
  const meant = nearMiss(at.raw, names);
  const letters = (name = ''): string => name.toLowerCase().replace(/[\W_]/g, '');
  if (meant === undefined || (structure !== 'by-name' && letters(meant) === letters(at.raw))) return undefined;
  const message = `${quote(at.raw)} is not a parameter of ${quote(method.text('name'))}${didYouMean(meant)}`;
  found.note({ at, code: 'api/example-name', message, meant });
  return meant;
}
