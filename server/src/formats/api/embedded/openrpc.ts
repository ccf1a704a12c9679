import type { Schema } from '../../../schema/load/schema';
import { count, quote } from '../../../text/wording';
import { entriesOf } from '../follow';
import type { Collection, Use } from './collection';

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
      pairParameters(pairing, parameters, { operation, direction: 'request' }, found);
      add(found.follow(pairing.child('result')), result, { operation, direction: 'response' }, found);
    }
  }
}

/** A reference that leads nowhere still holds its place. */
function positions(holder: Schema, found: Collection): (Schema | undefined)[] {
  return entriesOf(holder.child('params')).map(([, entry]) => found.follow(entry));
}

/** An example's name is free text, so it stands for the parameter of that name, or else for the one in its place. */
function pairParameters(pairing: Schema, parameters: (Schema | undefined)[], use: Use, found: Collection): void {
  const examples = positions(pairing, found);
  const namesakes = examples.map((example) =>
    parameters.find((each) => each && each.text('name') === example?.text('name')),
  );
  const paired = namesakes.map(
    (namesake, i) => namesake ?? (namesakes.includes(parameters[i]) ? undefined : parameters[i]),
  );
  examples.forEach((example, i) => add(example, paired[i], use, found));
  if ([...examples, ...parameters].includes(undefined)) return;
  const stray = entriesOf(pairing.child('params'))[paired.indexOf(undefined)]?.[1];
  if (stray) {
    const message = `this value is for none of the ${count(parameters.length, 'parameter')} of ${quote(use.operation)}`;
    found.mistakes.push({ at: stray.child('name') ?? stray, message });
    return;
  }
  for (const parameter of parameters) {
    if (parameter?.get('required') !== true || paired.includes(parameter)) continue;
    const message = `this example lacks the required parameter ${quote(parameter.text('name'))}`;
    found.mistakes.push({ at: pairing.child('params') ?? pairing, message });
  }
}

function add(example: Schema | undefined, descriptor: Schema | undefined, use: Use, found: Collection): void {
  const [value, schema] = [example && found.valueOf(example), descriptor?.child('schema')];
  if (value && schema) found.examples.push({ value, schema, use });
}
