/** docs/limits.md gives the reason for each. */
export const LIMITS = {
  fileBytes: 10 * 1024 * 1024,
  schemaMegabytes: 100,
  wholeTreeCharacters: 2_000_000,
  gitIndexBytes: 100 * 1024 * 1024,
  ignorePatterns: 5000,
  namesOfOneFile: 100,
  jsonDepth: 200,
  yamlValues: 500_000,
  aliasedValues: 100_000,
  aliasedValuesPerCharacter: 5,
  diagnosticsPerFile: 5000,
  schemaStepsPerExample: 2_000_000,
  schemaDepth: 1200,
  patternMilliseconds: 250,
} as const;

/** Thrown where a limit is passed, and reported as `input/limit`. */
export class LimitError extends Error {}
