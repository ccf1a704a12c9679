import type { Rules } from './finding';

/** The rules that belong to no one format. */
export const GENERAL_RULES: Rules = {
  'example/syntax': {
    severity: 'error',
    masking: true,
    summary: 'The text is not JSON. A fence may also hold `//` comments, elisions and variables; a JSON file may not.',
  },
  'example/duplicate-key': {
    severity: 'warning',
    summary: 'A key appears twice in one object. The last one is checked.',
  },
  'config/invalid': {
    severity: 'error',
    summary: '`specimen.json` is malformed, or names a folder that is not there. Its sound settings still hold.',
  },
  'config/unknown': {
    severity: 'warning',
    summary: '`specimen.json`, or a `specimen:ignore` comment, names a setting or a rule that does not exist.',
  },
  'config/unused': {
    severity: 'warning',
    summary: 'A [rule under `examples`](configuration.md#rules-in-place-of-annotations) selects no block and no file.',
  },
  'input/limit': { severity: 'error', unchecked: true, summary: 'One of the [limits](limits.md) is passed.' },
  'input/encoding': {
    severity: 'error',
    summary: 'The file is not UTF-8 or UTF-16. Only a warning where it could be read as Windows-1252 instead.',
  },
  'input/unreadable': { severity: 'error', unchecked: true, summary: 'The system refused to read the file.' },
  'input/include': {
    severity: 'error',
    unchecked: true,
    summary:
      'A [file that a page includes](annotations.md#included-files) is missing, lacks the lines that are named, lies outside the workspace, or cannot be read. Only a warning with no annotation or rule.',
  },
  'input/unrecognised': {
    severity: 'warning',
    summary:
      'A file that is named on the command line, or holds an annotated example, is of no kind that Specimen checks.',
  },
  'input/skipped': {
    severity: 'info',
    summary: 'Only with `--show-skipped`: an example counts as skipped, and this says why.',
  },
  'input/nothing-checked': {
    severity: 'warning',
    summary:
      'A run of `specimen check` found no example, no API document, no memory package, and no page of a project; or `--infer` found no schema.',
  },
  'input/internal': {
    severity: 'error',
    unchecked: true,
    summary: 'Specimen itself failed on this block or file. Everything else is still checked.',
  },
};
