import { describe, expect, test } from 'vitest';
import { PLAN, workspaceOf } from './support';

const PLAIN = {
  purpose: 'We keep this wiki so that research survives between sessions.',
  steward: 'Maintained by the docs team.',
  'wiki map': 'The wiki root is `wiki/`; its index is `wiki/index.md`.',
  'source policy, raw-source folder': 'Originals go in `raw/` and are read-only.',
  'preservation audit': 'Before archiving, check that nothing was lost.',
  'promotion rule': 'Only reviewed facts move from the wiki into the package.',
  'production deployment memory sorting': 'After each production release, sort what was learned into package and wiki.',
  'update moments': 'Update the wiki at the end of every session.',
  'evidence log': 'Record each import with its source, checksum and actor.',
  'blocked content': 'Never put passwords, tokens or personal data in here.',
};
const REWORDED = {
  purpose: 'Our wiki is there to hold what is too long for the package.',
  steward: 'The night shift looks after the wiki.',
  'wiki map': 'The wiki lives in `wiki/`.',
  'raw-source folder': 'Source files are stored under `inbox/`.',
  'source policy': 'Nobody may edit an original.',
  'preservation audit': 'When you shorten a page, make sure no detail is lost.',
  'promotion rule': 'A claim enters the package once two people have approved it.',
  'production deployment memory sorting': 'Triage new notes whenever we deploy.',
  'update moments': 'When a decision is taken, refresh the wiki.',
  'evidence log': 'Every transfer is logged with its SHA-256.',
  'blocked content': 'API keys and customer data stay out.',
};

async function messages(lines) {
  const found = await workspaceOf({ [PLAN]: lines.join(' '), 'wiki/index.md': '', 'raw/a.txt': '' }).diagnostics();
  return found.map(({ message }) => message);
}
const without = (plan, topic) => Object.keys(plan).flatMap((each) => (each === topic ? [] : plan[each]));

describe.each([PLAIN, REWORDED])('plan %# in prose', (plan) => {
  test('is complete', async () => {
    expect(await messages(Object.values(plan))).toEqual([]);
  });

  test.each(Object.keys(plan))('is not without its %s', async (topic) => {
    expect(await messages(without(plan, topic))).toEqual([`the plan must also cover: ${topic}`]);
  });
});

test.each([
  ['Steward:', false],
  ['- **Steward:** TBD\n- Next', false],
  ['steward: ""', false],
  ['| Field | Value |\n| - | - |\n| Steward | |', false],
  ['Steward:\n  - Night shift', true],
  ['Steward:\nNight shift', true],
  ['**Steward:**\n\nNight shift', true],
  ['steward:\n  name: Night shift', true],
])('%j names a steward: %s', async (text, isNamed) => {
  expect(await messages([`${text}\n\n${without(PLAIN, 'steward').join(' ')}`])).toEqual(
    isNamed ? [] : [expect.stringContaining('must name its steward')],
  );
});
