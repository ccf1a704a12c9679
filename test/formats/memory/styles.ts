import { dedent } from '../../support/fixture';
import { PLAN } from './support';

/** The same workspaces in each of the three ways that these files are written. `´` stands for a backtick. */
const text = (written: string) => dedent(written).replaceAll('´', '`');

export const STYLES = {
  'Markdown with front matter': {
    entry: (coordinator) => `# Agents\n\n${coordinator ? '@uai[../workspace.uai]\n' : ''}@uai[.uai/context.uai]\n`,
    context: text(`
      ---
      type: context
      ---

      # Context

      Choices are explained in [the decisions](decisions.uai). Build with ´tools/build.sh´.
    `),
    coordinator: text(`
      ---
      type: workspace
      ---

      # Observatory

      ## Projects

      | Project | Root      | Repository   |
      | ------- | --------- | ------------ |
      | Dome    | ´dome/´   | stars/dome   |
      | Mirror  | ´mirror/´ | stars/mirror |
    `),
    plan: (up) =>
      text(`
      ---
      steward: Night shift
      ---

      # Plan

      ## Purpose
      ## Wiki map

      - Root: ´${up}wiki/´
      - Index: ´${up}wiki/index.md´
      - Log: ´${up}wiki/log.md´
      - Entity pages: ´wiki/entities/<name>.md´
      - Raw sources: ´raw/´

      ## Source policy
      ## Preservation audit
      ## Promotion rule
      ## Production deployment memory sorting
      ## Update moments
      ## Evidence log
      ## Blocked content
    `),
  },
  'YAML-like text': {
    entry: (coordinator) => `${coordinator ? 'coordinator: ../workspace.uai\n' : ''}read:\n  - .uai/context.uai\n`,
    context: text(`
      profile: observatory.context.v1
      decisions: .uai/decisions.uai
      build: tools/build.sh
      access:
        .uai: denied
    `),
    coordinator: text(`
      profile: observatory.workspace.v1
      projects:
        - name: Dome
          root: dome
          output: dist/
      # the second one
        - name: Mirror
          root: "mirror" # polished
          deploy:
            path: /var/www/mirror
    `),
    plan: (up) =>
      text(`
      purpose: deep memory
      memory_steward: Night shift
      wiki:
        root: ${up}wiki/
        index: ${up}wiki/index.md
        log: ${up}wiki/log.md
        episodic_log_pattern: wiki/nights/YYYY-MM-DD.md
      raw_source_path: raw/
      source_policy: keep
      preservation_audit: monthly
      promotion_rule: by review
      production_deployment_memory_sorting: each time
      update_moments: dawn
      evidence_log: below
      blocked_content: keys
    `),
  },
  'labelled prose': {
    entry: (coordinator) =>
      `Start here\n\n${coordinator ? 'Read `../workspace.uai` first. ' : ''}Load \`.uai/context.uai\` before any edit.\n`,
    context: text(`
      Context

      Source of truth: the code, and ´.uai/decisions.uai´.
      Next action: run ´tools/build.sh´ and keep every ´.uai´ file short.
    `),
    coordinator: text(`
      Observatory coordinator

      Workspace registry:
      - Dome: the shutter's controller, under ´dome/´.
      - Mirror: ´mirror/´, the coating records.
      - GitHub repository: ´stars/observatory´.
    `),
    plan: (up) =>
      text(`
      This plan exists to keep long notes out of the package. The night shift is its steward.

      The wiki lives in ´${up}wiki/´. Its index is ´${up}wiki/index.md´ and its log is
      ´${up}wiki/log.md´. Sources go in ´raw/´ and are never edited.

      We audit monthly that everything was preserved. A fact is promoted only after review. At each
      deployment we sort what we learned. The wiki is updated after every night, and we log the evidence.
      Never store credentials.
    `),
  },
};

type Style = (typeof STYLES)[keyof typeof STYLES];

export function singleSite({ entry, context, plan }: Style) {
  return {
    'AGENTS.md': entry(false),
    '.uai/context.uai': context,
    '.uai/decisions.uai': 'None.\n',
    [PLAN]: plan(''),
    'wiki/index.md': '# Index\n',
    'wiki/log.md': '# Log\n',
    'raw/.gitkeep': '',
    'wiki/lenses/index.md': '# Lenses\n',
  };
}

export function multiSite({ entry, context, coordinator, plan }: Style) {
  const site = (name) => ({
    [`${name}/AGENTS.md`]: entry(true),
    [`${name}/.git/HEAD`]: '',
    [`${name}/.uai/context.uai`]: context,
    [`${name}/.uai/decisions.uai`]: 'None.\n',
    [`${name}/${PLAN}`]: plan('../'),
    [`${name}/raw/.gitkeep`]: '',
    [`wiki/${name}/index.md`]: '# Index\n',
  });
  return {
    'workspace.uai': coordinator,
    ...site('dome'),
    ...site('mirror'),
    'wiki/index.md': '# Index\n\n- [Dome](dome/index.md)\n- [[mirror/index]]\n- [Concepts](concepts/)\n',
    'wiki/log.md': '# Log\n',
    'wiki/concepts/index.md': '# Concepts\n',
  };
}

export function moved(files: Record<string, string>, from: string, to: string) {
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [
      name.startsWith(from) ? to + name.slice(from.length) : name,
      content,
    ]),
  );
}
