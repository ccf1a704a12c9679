import type * as JsYaml from 'js-yaml';

let loaded: typeof JsYaml | undefined;

/** js-yaml, read on first use. Schemas load synchronously, so `import()` will not do. */
export function jsYaml(): typeof JsYaml {
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- the bundler resolves it
  return (loaded ??= require('js-yaml') as typeof JsYaml);
}
