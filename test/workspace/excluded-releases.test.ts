import { test } from 'vitest';
import { checkDiagnostics } from '../support/checks';

test('a schema in one of many excluded releases is still found by its $id', async () => {
  const release = (i) => `
    //- /schemas/old/v${i}/stamp.json
    { "$id": "https://desk.example/v${i}/stamp", "type": "integer" }`;
  await checkDiagnostics(`
    //- /docs/a.md
    <!-- specimen:example schema=loan -->
    ~~~json
    { "stamp": "x" }
    //         ^^^ error example/invalid: "stamp" must be an integer, not a string
    ~~~
    //- /specimen.json
    { "exclude": ["schemas/old"] }
    //- /schemas/loan.json
    { "$id": "https://desk.example/loan", "properties": { "stamp": { "$ref": "https://desk.example/v3/stamp" } } }${Array.from({ length: 14 }, (_, i) => release(i)).join('')}
  `);
});
