/** A small specification with no annotations. */

export const fence = (body, language = 'json') => `\`\`\`${language}\n${body}\n\`\`\`\n`;

export const BUOY = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  type: 'object',
  required: ['mark', 'colour'],
  properties: {
    mark: { type: 'string', markdownDescription: 'Painted on **both** sides.\n\n- One letter\n- Or `two`' },
    colour: { enum: ['red', 'green'], enumDescriptions: ['Keep it to port.', 'Keep it to starboard.'] },
    depth: { type: 'number' },
    chart: { type: 'string', pattern: '^[A-Z]\\d+$', patternErrorMessage: 'A chart is a letter and a number.' },
    bell: { type: 'boolean', deprecationMessage: 'Bells were withdrawn.' },
    keepers: { type: 'array', items: { type: 'string' } },
    light: {
      type: 'object',
      properties: { rhythm: { type: 'string' }, period: { type: 'number' } },
      defaultSnippets: [{ label: 'A flashing light', body: { rhythm: '${1:flash}', period: '^${2:5}' } }],
    },
  },
};

export const BEACON = {
  type: 'object',
  required: ['mark', 'height'],
  properties: { mark: { type: 'string' }, height: { type: 'number' } },
};

export const CONFIG = { schemaBase: 'model', docs: 'guide', unannotated: 'infer' };

/** VS Code's own guesses at words come when they like. */
export const TYPING_SETTINGS = { 'editor.wordBasedSuggestions': 'off', 'editor.experimental.asyncTokenization': false };
