const API = `openapi: 3.1.0
components:
  schemas:
    Loan:
      $ref: loan.yaml
      example:
        days: many
`;

export const workspace = {
  from: null,
  files: { 'api.yaml': API, 'loan.yaml': 'properties:\n  days:\n    type: integer\n' },
};

export const tests = {
  async 'an API document is checked with no project, and follows the schema that it refers to'(editor) {
    const api = await editor.open('api.yaml');
    await editor.expectCodes(api, ['api/example']);
    await editor.replace(await editor.open('loan.yaml'), 'integer', 'string');
    await editor.expectCodes(api, []);
  },
};
