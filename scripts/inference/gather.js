// Reads each repository as "check --infer" does, and writes down the evidence for every candidate of every block.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../lib/paths.js';
import { loadProduct } from './product.js';

const MOST_READINGS = 12;
const STRANGERS_OF_EACH = 6;
const MOST_STRANGE_BLOCKS = 30;
/** A folder of fewer blocks is a made-up case, which is taken only as it stands. */
const LEAST_BLOCKS = 10;

const product = await loadProduct();
const host = product.nodeHost(path.join(root, 'schemas'));

/** The table's rows, and the blocks. A block's `variant` is "as written", "mistaken", or the stranger whose schemas it met. */
export async function gather(folder, progress) {
  const names = fs.readdirSync(folder).filter((name) => fs.statSync(path.join(folder, name)).isDirectory());
  const folders = new Map(names.map((name) => [name, fs.realpathSync(path.join(folder, name))]));
  const opened = new Map(names.map((name) => [name, open(folders.get(name))]));
  const pages = new Map(names.map((name) => [name, opened.get(name).pages]));
  const sizeOf = (name) => pages.get(name).flatMap(({ document }) => fencesOf(document)).length;
  const real = names.filter((name) => sizeOf(name) >= LEAST_BLOCKS);
  const gathered = { rows: [], blocks: [] };
  for (const repo of names) {
    progress(repo);
    const { workspace, project } = opened.get(repo);
    opened.delete(repo);
    const add = async (document, about, isTaken = () => true) => {
      const file = { workspace, project, document, path: document.path };
      for (const fence of fencesOf(document).filter(isTaken))
        gathered.blocks.push(...(await blocksIn(file, fence, about, gathered)));
    };
    for (const { document } of pages.get(repo)) workspace.files.setBuffer(document);
    for (const { document, file, stated } of pages.get(repo)) {
      await add(document, { repo, file, stated, variant: 'as written' });
      if (real.includes(repo))
        await add(withMistakes(workspace, project, document), { repo, file, stated, variant: 'mistaken' }, isMistaken);
    }
    for (const other of strangersOf(repo, real)) {
      const most = gathered.blocks.length + MOST_STRANGE_BLOCKS;
      for (const { document, file } of shuffled(pages.get(other), repo)) {
        const strange = { workspace, project, document, path: document.path };
        for (const fence of fencesOf(document).slice(0, MOST_STRANGE_BLOCKS / 5))
          if (gathered.blocks.length < most)
            gathered.blocks.push(...(await blocksIn(strange, fence, { repo: other, file, variant: repo }, gathered)));
      }
    }
  }
  return gathered;
}

/** Annotations are taken out of the pages, and kept as labels. */
function open(folder) {
  const plain = product.createWorkspace(host, { workingFolder: folder });
  const assumed = plain.projects.at(folder) ? undefined : product.survey(plain, folder);
  const workspace = product.createWorkspace(host, { workingFolder: folder, infer: true, assumed });
  const project = workspace.projects.at(folder);
  const pages = product.pagesOf(workspace, project).map((page) => {
    const written = workspace.files.document(page);
    const comments = fencesOf(written).flatMap((fence) => fence.annotations.map((comment) => ({ fence, ...comment })));
    const blanks = comments.map(({ start, end, text }) => ({ start, end, text: text.replace(/.+/g, '') }));
    const stated = comments.map(({ fence, text }) => [
      lineOf(written, fence.start),
      /:example\s+([^]*?)\s*(-->|\*\/)/.exec(text)?.[1],
    ]);
    const document = new product.Document(page, product.applyEdits(written.text, blanks));
    return { document, file: path.relative(folder, page), stated: new Map(stated) };
  });
  return { workspace, project, pages };
}

async function blocksIn(file, fence, { stated, ...about }, gathered) {
  const { document } = file;
  const [value, second] = product.valuesToGuess(product.looseSite(file, fence));
  const scene = value && !second ? await product.sceneOf(value) : undefined;
  if (!scene || scene.isBlank) return [];
  if (gathered.rows.length === 0)
    gathered.rows = Object.entries(product.tableOf(scene.catalogue)).flatMap(([kind, rows]) =>
      rows.map(({ name, weight }) => ({
        name,
        kind,
        weight,
        settles: Math.abs(weight) === product.SETTLES,
        ofHabit: Object.values(product.HABIT).some((own) => own.some((row) => row.name === name)),
      })),
    );
  const amountsOf = (trial) =>
    product
      .evidenceFor(trial, scene)
      .flatMap(({ name, amount }) => [gathered.rows.findIndex((row) => row.name === name), Number(amount.toFixed(2))]);
  const hopeOf = (reading) => reading.score + product.weigh('habit', reading, scene);
  const readings = product
    .allReadings(scene)
    .toSorted((a, b) => hopeOf(b) - hopeOf(a))
    .slice(0, stated ? MOST_READINGS : MOST_READINGS / 3);
  const candidates = readings.flatMap((reading) =>
    product.trialsOf(reading, scene).map((trial) => ({
      attributes: trial.attributes,
      // Candidates that read the same part by the same schemas are as good as one another.
      same: `${readings.findIndex(({ outline }) => outline === reading.outline)} ${reading.extract}`,
      errors: trial.errors,
      amounts: amountsOf(trial),
    })),
  );
  const line = lineOf(document, fence.start);
  return [
    {
      ...about,
      line,
      endLine: lineOf(document, fence.end),
      stated: stated?.get(line),
      keys: scene.keys,
      none: amountsOf(undefined),
      candidates,
    },
  ];
}

function isMistaken(_, i) {
  return i % 3 === 0;
}

/** One key of every third block is misspelt, renamed or given a list, so that a mistake is not taken for a sign of another schema. */
function withMistakes(workspace, project, document) {
  const file = { workspace, project, document, path: document.path };
  const edits = fencesOf(document).flatMap((fence, i) => {
    const [value] = isMistaken(fence, i) ? product.valuesToGuess(product.looseSite(file, fence)) : [];
    const members = value ? product.descendantsOf(value.root).flatMap(({ member }) => member ?? []) : [];
    const { name, key, value: held } = members[fence.body.length % members.length] ?? {};
    const at = members.length >= 2 ? document.slice(key).indexOf(name) : -1;
    if (at < 0) return [];
    const mistake = (i / 3 + fence.body.length) % 3;
    if (mistake === 0 && 'value' in held) return { start: held.start, end: held.end, text: '[]' };
    const text = mistake === 1 && members.length > 2 ? 'zzq' : name.slice(0, -2) + name.slice(-1);
    return { start: key.start + at, end: key.start + at + name.length, text };
  });
  return new product.Document(document.path, product.applyEdits(document.text, edits));
}

/** Folders whose names start with the same word, as `ucp` and `ucp-april` do, are of one project. */
function strangersOf(repo, real) {
  const others = real.includes(repo) ? real.filter((other) => other.split('-')[0] !== repo.split('-')[0]) : [];
  return shuffled(others, repo).slice(0, STRANGERS_OF_EACH);
}

function shuffled(items, seed) {
  let state = [...seed].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 2147483647, 7);
  const next = () => (state = (state * 48271) % 2147483647);
  return items
    .map((item) => [next(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

function fencesOf(document) {
  return product.allFencesOf(product.readPage(document));
}

function lineOf(document, offset) {
  return document.positionAt(offset).line + 1;
}
