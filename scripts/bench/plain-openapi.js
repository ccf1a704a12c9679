// The yardstick: js-yaml and Ajv with their defaults, on the generated OpenAPI document in the working folder.
import fs from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { load } from 'js-yaml';

const api = load(fs.readFileSync('openapi.yaml', 'utf8'));
const ajv = new Ajv2020({ allErrors: true, strict: false, logger: false }).addSchema(api, 'api');
const counts = { passed: 0, failed: 0 };
for (const [route, { get }] of Object.entries(api.paths)) {
  const schema = `api#/paths/${route.replaceAll('/', '~1')}/get/responses/200/content/application~1json/schema`;
  counts[ajv.validate(schema, get.responses[200].content['application/json'].example) ? 'passed' : 'failed']++;
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
