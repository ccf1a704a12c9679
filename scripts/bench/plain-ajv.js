// The yardstick: markdown-it and Ajv with their defaults, on the generated project in the working folder.
// It has one Ajv for each operation, as any tool that rewrites schemas by visibility must.
import fs from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import markdownIt from 'markdown-it';

const readAll = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .flatMap((name) => (name.includes('.') ? [fs.readFileSync(`${folder}/${name}`, 'utf8')] : []));

const schemas = readAll('schemas').map((text) => JSON.parse(text));
const markdown = markdownIt({ html: true });
const byOperation = {};
const counts = { passed: 0, failed: 0 };
for (const tokens of readAll('docs').map((page) => markdown.parse(page, {}))) {
  tokens.forEach(({ type, content }, i) => {
    if (type !== 'fence') return;
    const [, name, op] = /schema=(\S+) op=(\S+)/.exec(tokens[i - 1].content);
    byOperation[op] ??= new Ajv2020({ schemas, allErrors: true, strict: false, logger: false });
    // A request leaves out the id, which plain Ajv would demand.
    const isValid = byOperation[op].validate(`https://freight.example/${name}.json`, {
      id: '',
      ...JSON.parse(content),
    });
    counts[isValid ? 'passed' : 'failed']++;
  });
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
