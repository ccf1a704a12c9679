// Usage: npm run fit:inference -- FOLDER [--evidence FILE] [--write] [--folds] [--ablate] [--misses]
// FOLDER holds repositories and a labels.json. docs/inference.md has the rest.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fit, learn, outcomeOf } from './inference/fit.js';
import { lessonsFrom } from './inference/lessons.js';
import { root } from './lib/paths.js';

const FOLDS = 5;
/** A key that so many projects have is common. */
const COMMON_TO = 6;
const projectOf = (name) => name.split('-')[0];
const KINDS = ['read', 'mistaken', 'foreign', 'stranger'];

const flag = { type: 'boolean' };
const { values, positionals } = parseArgs({
  options: { evidence: { type: 'string' }, write: flag, folds: flag, ablate: flag, misses: flag },
  allowPositionals: true,
});
const [folder] = positionals;
if (!folder) throw new Error('name a folder that holds repositories and a labels.json');

const gathered = await evidence();
const { rows } = gathered;
const lessons = lessonsFrom(gathered, JSON.parse(fs.readFileSync(path.join(folder, 'labels.json'), 'utf8')));
const weights = fit(rows, lessons);
const outcomes = (some, by) => some.map((lesson) => ({ lesson, ...outcomeOf(lesson, by) }));

console.log(rows.map(({ name }, i) => `${name} ${weights[i].toFixed(2)}`).join('; '));
report(
  'as gathered',
  outcomes(
    lessons,
    rows.map(({ weight }) => weight),
  ),
);
report('fitted', outcomes(lessons, weights));
if (values.folds) report('left out of the fit', leftOut());
if (values.ablate) ablate();
if (values.misses) listMisses();
if (values.write) write();

/** Gathering is slow, and need only be done again when a row or the candidates change. */
async function evidence() {
  if (values.evidence && fs.existsSync(values.evidence)) return JSON.parse(fs.readFileSync(values.evidence, 'utf8'));
  const { gather } = await import('./inference/gather.js');
  const found = await gather(folder, (name) => process.stderr.isTTY && console.error(name));
  if (values.evidence) fs.writeFileSync(values.evidence, JSON.stringify(found));
  return found;
}

function report(title, results) {
  console.log(`\n${title}`);
  for (const kind of KINDS) {
    const some = results.filter(({ lesson }) => lesson.kind === kind);
    const counts = ['right', 'missed', 'misread', 'matched'].map((each) => [
      some.filter(({ outcome }) => outcome === each).length,
      each,
    ]);
    console.log(
      `  ${kind}: of ${some.length}, ${counts.flatMap((each) => (each[0] > 0 ? each.join(' ') : [])).join(', ')}`,
    );
  }
}

/** Each project's blocks, by weights that were fitted without its pages or its schemas. */
function leftOut() {
  const projects = [...new Set(lessons.map(({ owner }) => projectOf(owner)))].sort();
  const foldOf = (name) => projects.indexOf(projectOf(name)) % FOLDS;
  return [...Array(FOLDS).keys()].flatMap((fold) => {
    const others = lessons.filter(({ owner, block }) => foldOf(owner) !== fold && foldOf(block.repo) !== fold);
    const start = rows.map(({ weight, settles }) => (settles ? weight : Math.sign(weight)));
    return outcomes(
      lessons.filter(({ owner }) => foldOf(owner) === fold),
      fit(rows, others, { start }),
    );
  });
}

/** What is lost when a row is taken away and the others make up for it as they can. */
function ablate() {
  const taught = lessons.filter(({ isForeign, right, vectors }) => (isForeign ? vectors : right).length > 0);
  const lossOf = (by) => taught.reduce((sum, lesson) => sum + learn(lesson, by), 0);
  const refit = (leftOut) => lossOf(fit(rows, lessons, { start: weights, steps: 40, leftOut }));
  const base = refit();
  console.log(`\nloss ${base.toFixed(1)}, and its rise without each row`);
  const rises = rows.map(({ name }, i) => [weights[i] === 0 ? 0 : refit(i) - base, name]).sort(([a], [b]) => a - b);
  console.log(rises.map(([rise, name]) => `${name} ${rise.toFixed(1)}`).join('; '));
}

function listMisses() {
  for (const { lesson, outcome, lead, chosen } of outcomes(lessons, weights)) {
    const { block, label, kind, right, isForeign } = lesson;
    if (outcome === 'right' || kind === 'alone' || kind === 'mistaken') continue;
    const wanted = isForeign
      ? kind === 'stranger'
        ? `(by ${block.variant})`
        : ''
      : `<> ${label.as ?? label.like}${right.length > 0 ? '' : ' (no candidate)'}`;
    console.log(
      `${outcome} ${block.repo}/${block.file}:${block.line} ${lead.toFixed(1)} ${block.candidates[chosen]?.attributes} ${wanted}`,
    );
  }
}

function commonNames() {
  const projectsByName = new Map();
  for (const { repo, keys } of gathered.blocks.filter(({ variant }) => variant === 'as written'))
    for (const key of keys) projectsByName.set(key, (projectsByName.get(key) ?? new Set()).add(projectOf(repo)));
  return [...projectsByName].flatMap(([name, { size }]) => (size >= COMMON_TO ? name : [])).sort();
}

function write() {
  const sources = path.join(root, 'server/src');
  fs.writeFileSync(path.join(sources, 'examples/infer/evidence/common-names.json'), JSON.stringify(commonNames()));
  const files = fs.readdirSync(sources, { recursive: true }).filter((file) => /evidence.*\.ts$/.test(file));
  for (const file of files.map((name) => path.join(sources, name))) {
    const text = fs
      .readFileSync(file, 'utf8')
      .replace(/(name: '([^']+)',\s+weight: )(-?[\d.]+)/g, (_, head, name, old) => {
        const weight = Math.abs(weights[rows.findIndex((row) => row.name === name)]);
        // A row that has earned nothing keeps its sign, until it is deleted.
        return `${head}${Math.sign(old) * Math.max(0.01, Number(weight.toFixed(2)))}`;
      });
    fs.writeFileSync(file, text);
  }
}
