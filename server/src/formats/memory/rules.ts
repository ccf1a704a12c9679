import type { Rules } from '../../base/finding';

export const RULES: Rules = {
  'memory/stale-pointer': {
    severity: 'error',
    summary:
      'A coordinator, memory file, project root, raw-source folder, wiki root, index or log is not where a pointer says. Only a warning where prose merely mentions it, and a note for a path of another machine, which cannot be checked.',
  },
  'memory/missing-pointer': {
    severity: 'warning',
    summary: "Under a `workspace.uai`, a project's `AGENTS.md` does not point to it, or to the project's own `.uai/`.",
  },
  'memory/misplaced-file': {
    severity: 'warning',
    summary: 'A `.uai` file other than `workspace.uai` is outside a `.uai/` folder.',
  },
  'memory/missing-file': {
    severity: 'error',
    summary: 'A `.uai/` folder lacks a file that `memory.requiredFiles` in `specimen.json` names.',
  },
  'memory/plan-incomplete': {
    severity: 'warning',
    summary: "The wiki plan leaves out a topic, or a multi-site wiki's root index leaves out a sub-wiki.",
  },
  'memory/dead-link': { severity: 'warning', summary: 'A link in a page of the wiki leads to no file.' },
  'memory/orphan-page': { severity: 'warning', summary: "No chain of links leads from the wiki's index to a page." },
  'memory/missing-label': {
    severity: 'warning',
    summary: 'A page of the wiki gives no owner, status, review date or sensitivity, and most of its fellows do.',
  },
  'memory/evidence-mismatch': {
    severity: 'warning',
    summary:
      'An evidence record lacks a field, or its path, file count or checksum is not what is on disk. Only a note where it cannot be verified.',
  },
  'memory/hidden-instruction': {
    severity: 'warning',
    summary:
      'A memory package holds invisible tag characters or bidi controls, so an agent reads what a reviewer does not see.',
  },
  'memory/blocked-content': {
    severity: 'error',
    summary: 'A memory package holds a credential. Comments in the file cannot turn this off.',
  },
};
