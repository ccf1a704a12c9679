// Fits weights so that a right candidate leads the others, and so that a lead is the log odds against "no schema".

/** Draws each weight towards 1 or -1, so that rows which say much the same share the credit, and a rare row is not lost. */
const SHRINKAGE = 1;
const STEP = 0.1;
const LEARNT = 0.001;

function leadsOf({ vectors }, weights) {
  return vectors.map((vector) => {
    let lead = 0;
    for (let i = 0; i < vector.length; i += 2) lead += weights[vector[i]] * vector[i + 1];
    return lead;
  });
}

/** By Adam. A weight keeps its sign, as its row's reason is worded for that. Rows that settle the matter, or are `leftOut`, stay. */
export function fit(rows, lessons, { start = rows.map(({ weight }) => weight), steps = 150, leftOut } = {}) {
  const weights = Float64Array.from(start, (weight, i) => (i === leftOut ? 0 : weight));
  const [mean, square] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const taught = lessons.filter(({ isForeign, right, vectors }) => (isForeign ? vectors.length > 0 : right.length > 0));
  let unlearnt = taught;
  for (let step = 1; step <= steps; step++) {
    // Most lessons are soon learnt, and pull at nothing.
    if (step % 15 === 1) unlearnt = taught.filter((lesson) => learn(lesson, weights) > lesson.worth * LEARNT);
    const slope = weights.map((weight, i) => 2 * SHRINKAGE * (weight - Math.sign(rows[i].weight)));
    for (const lesson of unlearnt) learn(lesson, weights, slope);
    rows.forEach(({ settles, weight }, i) => {
      if (settles || i === leftOut) return;
      mean[i] = 0.9 * mean[i] + 0.1 * slope[i];
      square[i] = 0.99 * square[i] + 0.01 * slope[i] ** 2;
      const move = mean[i] / (1 - 0.9 ** step) / (Math.sqrt(square[i] / (1 - 0.99 ** step)) + 1e-9);
      const moved = weights[i] - STEP * (1 - step / (steps + 1)) * move;
      weights[i] = moved * weight > 0 ? moved : 0;
    });
  }
  return weights;
}

/** A wrong label costs no more than this, so that a few of them do not bend the weights. */
const WORST_LOSS = 6;

/** Gives a lesson's loss, and adds its slope. */
export function learn(lesson, weights, slope) {
  const { right, isForeign, worth, vectors } = lesson;
  const leads = leadsOf(lesson, weights);
  const push = (i, by) => {
    const vector = vectors[i];
    if (slope && Math.abs(by) > 1e-4)
      for (let k = 0; k < vector.length; k += 2) slope[vector[k]] += worth * by * vector[k + 1];
  };
  const best = isForeign ? leads.indexOf(Math.max(...leads)) : right.reduce((a, b) => (leads[b] > leads[a] ? b : a));
  // The best right candidate, or "no schema", against "no schema" and against the best of the wrong ones.
  const wrong = isForeign
    ? -1
    : leads.reduce((a, lead, i) => (!right.includes(i) && (a < 0 || lead > leads[a]) ? i : a), -1);
  let loss = 0;
  const contest = (winner, loser) => {
    const margin = (leads[winner] ?? 0) - (leads[loser] ?? 0);
    const [odds, floor] = [1 / (1 + Math.exp(-margin)), Math.exp(-WORST_LOSS)];
    const pull = (odds * (1 - odds)) / (odds + floor);
    if (winner >= 0) push(winner, -pull);
    if (loser >= 0) push(loser, pull);
    loss -= worth * Math.log(odds + floor);
  };
  if (isForeign) contest(-1, best);
  else contest(best, -1);
  if (wrong >= 0) contest(best, wrong);
  return loss;
}

/** "right", or else "missed", "misread" or "matched": for a block that has no schema. */
export function outcomeOf(lesson, weights) {
  const leads = leadsOf(lesson, weights);
  const lead = Math.max(...leads);
  const chosen = leads.indexOf(lead);
  const outcome = lesson.isForeign
    ? lead > 0
      ? 'matched'
      : 'right'
    : lead <= 0
      ? 'missed'
      : lesson.right.includes(chosen)
        ? 'right'
        : 'misread';
  return { outcome, lead, chosen };
}
