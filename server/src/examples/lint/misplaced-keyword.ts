import type { Finding } from '../../base/finding';
import { isObject, type JsonObject, type JsonValue } from '../../notation/value';
import type { Schema } from '../../schema/load/schema';
import { VOCABULARY, type Vocabulary } from '../../schema/load/vocabulary';
import { spanOf } from '../../text/span';
import { didYouMean, quote } from '../../text/wording';
import { holdsReferredSchema } from './referred';
import { renameKey } from './rename-key';

const code = 'schema/no-effect';

/** The keywords that speak of one type only, its least and most first. */
const OF_TYPE = new Map([
  ['string', ['minLength', 'maxLength', 'pattern']],
  ['number', ['minimum', 'maximum', 'multipleOf']],
  ['array', ['minItems', 'maxItems', 'items', 'uniqueItems']],
  ['object', ['minProperties', 'maxProperties', 'properties']],
]);
const TYPE_OF = new Map([...OF_TYPE].flatMap(([type, keywords]) => keywords.map((keyword) => [keyword, type])));

/** Keywords for another type than the schema's, and fields that are declared outside `properties`. */
export function misplacedKeywords(schema: Schema, vocabulary: Vocabulary): Finding[] {
  const { raw } = schema;
  if (!isObject(raw) || typeof raw.type !== 'string') return [];
  const type = raw.type === 'integer' ? 'number' : raw.type;
  const findings: Finding[] = [];
  for (const name in raw) {
    const owner = TYPE_OF.get(name);
    if (owner && owner !== type && OF_TYPE.has(type)) findings.push(ofOtherType(schema, name, owner, type));
    if (type === 'object' && !vocabulary.has(name) && isField(raw, name) && !holdsReferredSchema(schema, name)) {
      const message = `${quote(name)} declares no field here; move it into "properties"`;
      findings.push({ ...spanOf(schema.placeOf(name)), code, message, secondary: true });
    }
  }
  return findings;
}

function ofOtherType(schema: Schema, keyword: string, owner: string, type: string): Finding {
  const place = OF_TYPE.get(owner)?.indexOf(keyword) ?? -1;
  // A `maxLength` of 4 on a number counts its digits, so only one size stands for another.
  const twin = place < 2 && ![owner, type].includes('number') ? OF_TYPE.get(type)?.[place] : undefined;
  const meant = twin !== undefined && schema.get(twin) === undefined ? twin : undefined;
  return {
    ...spanOf(schema.placeOf(keyword)),
    code,
    message: `${quote(keyword)} is for ${owner}s, so it has no effect on the type ${schema.text('type')}${didYouMean(meant)}`,
    fixes: meant === undefined ? [] : [renameKey(schema, [keyword], meant)],
  };
}

/** An author's own keyword may hold a schema too, so the object must require this name, or have no other fields. */
function isField(object: JsonObject, name: string): boolean {
  const isRequired = Array.isArray(object.required) && object.required.includes(name);
  const isDeclared = isObject(object.properties) && name in object.properties;
  const isAlone = object.properties === undefined && /^(?!x-|example$)[a-z][\w-]*$/i.test(name);
  return (isAlone || (isRequired && !isDeclared)) && isPlainlySchema(object[name]);
}

function isPlainlySchema(value: JsonValue | undefined): boolean {
  return (
    isObject(value) &&
    (typeof value.$ref === 'string' || (value.type !== undefined && !!VOCABULARY.get('type')?.fits(value.type)))
  );
}
