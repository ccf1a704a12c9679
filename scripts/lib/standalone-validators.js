import fs from 'node:fs';

/** An esbuild plugin that compiles `validators.json` now, so that no run has to load or start Ajv's compiler. */
export const standaloneValidators = {
  name: 'standalone-validators',
  setup(build) {
    build.onLoad({ filter: /evaluate[\\/]validators\.ts$/ }, async ({ path }) => {
      const { Ajv } = await import('ajv');
      const { default: standaloneCode } = await import('ajv/dist/standalone/index.js');
      const { options, schemas } = JSON.parse(fs.readFileSync(path.replace(/ts$/, 'json'), 'utf8'));
      const ajv = new Ajv({ ...options, schemas, code: { source: true, esm: true } });
      const names = Object.keys(schemas);
      const code = standaloneCode(ajv, Object.fromEntries(names.map((name) => [`is_${name}`, name])));
      const entries = names.map((name) => `['${name}', is_${name}]`);
      return { contents: `${code}\nexport const validators = new Map([${entries}]);` };
    });
  },
};
