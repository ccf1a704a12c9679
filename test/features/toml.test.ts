import { describe, expect, test } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { hover } from '../../server/src/features/hover';
import { applyEdits } from '../../server/src/text/span';
import { checkRename } from '../examples/rename/support';
import { blocksOf, PLACES } from '../support/typed-block';

const text = { type: 'string' };
const closed = (properties, required = []) => ({ type: 'object', required, additionalProperties: false, properties });
const hive = closed(
  {
    queen: { enum: ['marked', 'lost', null], description: 'What is known of her.' },
    frames: { type: 'integer' },
    feed: { type: 'array', items: { enum: ['syrup', 'fondant'] } },
    stand: closed({ legs: { type: 'integer' } }),
  },
  ['queen'],
);
const schema = closed(
  { name: text, seen: { ...text, format: 'date-time' }, main: hive, hives: { type: 'array', items: hive } },
  ['name'],
);

describe.each(PLACES)('in a TOML fence that is %s', (_, prefix, eol) => {
  const { page, open, expectFix } = blocksOf(schema, 'toml', prefix, eol);
  const NAME = 'name = "a"\n';

  test.each([
    ['seen = 2026-01-02 03:04Z\nmain.queen = "lost"', []],
    ['[main]\nframes = "two"\nqueen = "lost"', ['"two"']],
    ['[main]\nframes = 1', ['main']],
    ['[[hives]]\nqueen = "lost"\n[[hives]]\nframes = 1', ['[[hives]]']],
    ['[hives]\nqueen = "lost"', ['hives']],
    ['[main]\nqueen = "lost\nframes = 1.5', ['"lost', '1.5']],
    ['[main\nframes = "two"\n[[hives]]\nqueen = 1', ['main', '1']],
    ['[main]\n...', []],
  ])('%j has its findings on %j', async (body, tokens) => {
    const { document, diagnostics } = await open(NAME + body);
    expect(diagnostics.map((diagnostic) => document.slice(diagnostic))).toEqual(tokens);
  });

  test.each([
    ['Rename to "main"', '[mian]\nqueen = "lost" # b\n[mian.stand]', '[main]\nqueen = "lost" # b\n[main.stand]'],
    ['Rename to "hives"', '[[hivs]]\n[[hivs]]', '[[hives]]\n[[hives]]'],
    ['Change to "lost"', "main = { queen = 'lsot' } # b", "main = { queen = 'lost' } # b"],
    ['Add "queen" with a real value', '[main] # b\n\n[main.stand]', '[main] # b\nqueen = "marked"\n\n[main.stand]'],
    ['Add "queen", elided', 'main.frames = 1 # b', 'main.frames = 1 # b\nmain.queen = "..."'],
    ['Add "queen", elided', 'main = { frames = 1 }', 'main = { frames = 1, queen = "..." }'],
    ['Add "queen", elided', '# b\n[main.stand]', '[main]\nqueen = "..."\n\n# b\n[main.stand]'],
    ['Remove "zzz"', 'zzz = [\n  1,\n] # b', '# b'],
    ['Remove "zzz"', '\n[zzz]\na = 1\n\n[main]\nqueen = "lost"\n\n[zzz.b]', '\n[main]\nqueen = "lost"'],
    ['Move "frames" to "main"', 'frames = 0x1\n[main]\nqueen = "lost"', '[main]\nqueen = "lost"\nframes = 0x1'],
    ['Put it in a list', '[hives]\nqueen = "lost"', '[[hives]]\nqueen = "lost"'],
    ['Put it in a list', 'main = { queen = "lost", feed = "syrup" }', 'main = { queen = "lost", feed = ["syrup"] }'],
    ['Put the value in quotes', 'main.queen = lost # b', 'main.queen = "lost" # b'],
    ['Use =', 'main.queen: "lost"', 'main.queen = "lost"'],
    [
      'Add the comma',
      '[main]\nfeed = [\n  "syrup"\n  "fondant"\n]\n...',
      '[main]\nfeed = [\n  "syrup",\n  "fondant"\n]\n...',
    ],
    ['Fill in this elision', 'main = §{ ... }', 'main = { queen = "marked" }'],
  ])('%s: %j', (title, before, after) => expectFix(title, NAME + before, NAME + after));

  test.each([
    ['Add "name", elided', '[main]\nqueen = "lost"', 'name = "..."\n\n[main]\nqueen = "lost"'],
    ['Change to "1.10"', 'name = 1.10', 'name = "1.10"'],
    ['Write a valid example', '', 'name = "name_1"'],
  ])('%s: %j', expectFix);

  test.each([
    ['§', 'seen,main,hives', 'seen', 'seen = ""'],
    ['[main]\nfr§', 'queen,frames,feed,stand', 'frames', '[main]\nframes = '],
    [
      '[main]\nqueen = "lost"\n§\n[[hives]]',
      'frames,feed,stand',
      'feed',
      '[main]\nqueen = "lost"\nfeed = []\n[[hives]]',
    ],
    ['[main]\nfr§m = 1 # b', 'queen,frames,feed,stand', 'frames', '[main]\nframes = 1 # b'],
    ['main.§', 'queen,frames,feed,stand', 'queen', 'main.queen = '],
    ['[§]', 'main,hives', 'main', '[main]'],
    ['[[h§', 'main,hives', 'hives', '[[hives'],
    ['main.queen = §', '"marked","lost","..."', '"lost"', 'main.queen = "lost"'],
    ['main.queen =§', '"marked","lost","..."', '"lost"', 'main.queen = "lost"'],
    ['main.queen = l§ # b', '"marked","lost"', '"lost"', 'main.queen = "lost" # b'],
    ['main.queen = "§"', '"marked","lost"', '"lost"', 'main.queen = "lost"'],
    ["main.queen = 'l§", "'marked','lost'", "'lost'", "main.queen = 'lost'"],
    ['main = { queen = "lost", § }', 'frames,feed,stand', 'frames', 'main = { queen = "lost", frames =  }'],
    ['main = { feed = ["syrup", §', '"syrup","fondant"', '"fondant"', 'main = { feed = ["syrup", "fondant"'],
    ['main.feed = [\n  §\n]', '"syrup","fondant"', '"syrup"', 'main.feed = [\n  "syrup"\n]'],
    [
      'main.feed = [\n  "§"\n  "syrup",\n]',
      '"syrup","fondant"',
      '"fondant"',
      'main.feed = [\n  "fondant"\n  "syrup",\n]',
    ],
  ])('completes %j', async (before, labels, label, after) => {
    const { workspace, document, offset } = await open(NAME + before);
    const items = await complete(workspace, document, offset);
    expect(items.map((item) => item.label).join()).toBe(labels);
    expect(applyEdits(document.text, [items.find((item) => item.label === label)])).toBe(page(NAME + after));
  });

  test.each([
    ['main.queen = §', ' ', 2],
    ['main.queen = "§"', '"', 2],
    ['main.§', '.', 4],
    ['main.frames = 1.§', '.', 0],
    ['main.queen = "lost" §', ' ', 0],
    ['# main.§', undefined, 0],
    ['seen = """\n§\n"""', undefined, 0],
  ])('opens a list at %j only if there is something to choose', async (body, trigger, count) => {
    const { workspace, document, offset } = await open(NAME + body);
    expect(await complete(workspace, document, offset, trigger)).toHaveLength(count);
  });

  test.each([
    ['[[hives]]\n[main]\nqu§een = "lost"\n[[hives]]', 'queen', 'What is known of her'],
    ['[main]\n[ma§in.stand]', 'main', 'object'],
  ])('hovers at %j', async (body, token, words) => {
    const { workspace, document, offset } = await open(body);
    const shown = await hover(workspace, document, offset);
    expect([shown.start < offset && document.slice(shown), shown.markdown]).toEqual([
      token,
      expect.stringContaining(words),
    ]);
    expect(shown.end).toBeGreaterThan(offset);
  });
});

test('a field is renamed in every header and dotted key, in fences and files', () =>
  checkRename(
    `
    //- /schemas/a.json
    { "properties": { "«hive»": { "properties": { "frames": {}, "feed": {}, "stand": {} } }, "name": {} } }
    //- /docs/a.md
    <!-- specimen:example schema=a -->
    ~~~toml
    [«hive»] # a
    frames = 1

    [«hive».stand]
    ~~~
    //- /a.toml
    #:schema schemas/a.json
    «hive».frames = 1
    name = "a"
    «hive».feed = 2
    `,
    'colony',
  ));
