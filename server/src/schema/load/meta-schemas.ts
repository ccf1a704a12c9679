import draft4 from 'ajv-draft-04/dist/refs/json-schema-draft-04.json';
import applicator2019 from 'ajv/dist/refs/json-schema-2019-09/meta/applicator.json';
import content2019 from 'ajv/dist/refs/json-schema-2019-09/meta/content.json';
import core2019 from 'ajv/dist/refs/json-schema-2019-09/meta/core.json';
import format2019 from 'ajv/dist/refs/json-schema-2019-09/meta/format.json';
import metaData2019 from 'ajv/dist/refs/json-schema-2019-09/meta/meta-data.json';
import validation2019 from 'ajv/dist/refs/json-schema-2019-09/meta/validation.json';
import draft2019 from 'ajv/dist/refs/json-schema-2019-09/schema.json';
import applicator from 'ajv/dist/refs/json-schema-2020-12/meta/applicator.json';
import content from 'ajv/dist/refs/json-schema-2020-12/meta/content.json';
import core from 'ajv/dist/refs/json-schema-2020-12/meta/core.json';
import format from 'ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json';
import metaData from 'ajv/dist/refs/json-schema-2020-12/meta/meta-data.json';
import unevaluated from 'ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json';
import validation from 'ajv/dist/refs/json-schema-2020-12/meta/validation.json';
import draft2020 from 'ajv/dist/refs/json-schema-2020-12/schema.json';
import draft6 from 'ajv/dist/refs/json-schema-draft-06.json';
import draft7 from 'ajv/dist/refs/json-schema-draft-07.json';

const META_SCHEMAS = [
  ...[draft2020, applicator, content, core, format, metaData, unevaluated, validation],
  ...[draft2019, applicator2019, content2019, core2019, format2019, metaData2019, validation2019],
  ...[draft7, draft6, draft4],
];

/** JSON Schema's own schemas, for a field that holds a schema. */
export function metaSchemaText(address: string): string | undefined {
  const bare = (uri: string): string => uri.replace(/^https?:|#$/g, '');
  const found = META_SCHEMAS.find((schema) => bare('$id' in schema ? schema.$id : schema.id) === bare(address));
  return found && JSON.stringify(found);
}
