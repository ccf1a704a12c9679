/** A page with one sound example of the demo's `observation` schema. */
export const SOUND_PAGE = `# A night

<!-- ucp:example schema=observation -->
\`\`\`json
{
  "id": "obs_7",
  "status": "queued",
  "target": { "ra": 10.68, "dec": 41.27 },
  "exposures": [{ "filter": "red", "seconds": 300 }]
}
\`\`\`
`;

export const MISSPELT_PAGE = SOUND_PAGE.replace('queued', 'queeued');

/** A page that has nothing to do with Specimen, with JSON that would be a mistake in a project. */
export const UNRELATED_PAGE = '# Notes\n\n```json\n{ "a": 1, }\n```\n';
