// Boosting as plainly as it can be written. A row is its inputs, null if missing, followed by its target.

const sum = (rows, values) => rows.reduce((total, row) => total + values[row], 0);

function bestSplit(table, rows, gradients, hessians, { minLeaf, ridge }) {
  const score = (side) => sum(side, gradients) ** 2 / (sum(side, hessians) + ridge);
  let best = { gain: 1e-9 };
  for (let column = 0; column < table[0].length - 1; column++) {
    const values = rows.map((row) => table[row][column]);
    for (const pivot of [...new Set(values)].filter((value) => value !== null).sort((a, b) => a - b)) {
      for (const missingLeft of values.includes(null) ? [false, true] : [false]) {
        const isLeft = (row) => (table[row][column] === null ? missingLeft : table[row][column] <= pivot);
        const sides = [rows.filter(isLeft), rows.filter((row) => !isLeft(row))];
        if (sides.some((side) => side.length < minLeaf)) continue;
        const gain = score(sides[0]) + score(sides[1]) - score(rows);
        if (gain > best.gain * (1 + 1e-9)) best = { gain, sides };
      }
    }
  }
  return { rows, ...best };
}

/** Each row's step, by best-first growth that tries every threshold with the missing values on either side. */
function treeSteps(table, gradients, hessians, options) {
  const leafOf = (rows) => bestSplit(table, rows, gradients, hessians, options);
  let leaves = [leafOf([...table.keys()])];
  while (leaves.length < options.maxLeaves) {
    const [best] = leaves.toSorted((a, b) => b.gain - a.gain);
    if (best.sides === undefined) break;
    leaves = [...leaves.filter((leaf) => leaf !== best), ...best.sides.map(leafOf)];
  }
  const steps = [];
  for (const { rows } of leaves) {
    const step = (-options.learningRate * sum(rows, gradients)) / (sum(rows, hessians) + options.ridge);
    for (const row of rows) steps[row] = step;
  }
  return steps;
}

function softmax(scores) {
  const total = scores.reduce((all, score) => all + Math.exp(score), 0);
  return scores.map((score) => Math.exp(score) / total);
}

/** Row after row, the fitted number, or the probabilities of the `classes`. The weights have a mean of 1. */
export function plainBoosting(table, weights, classes, options) {
  const all = [...table.keys()];
  const targets = table.map((row) => classes?.map((label) => Number(label === row.at(-1))) ?? [row.at(-1)]);
  const means = targets[0].map(
    (_, at) => all.reduce((total, row) => total + weights[row] * targets[row][at], 0) / all.length,
  );
  const scores = all.map(() => means.map((mean) => (classes ? Math.log(mean) : mean)));
  const fits = () => scores.map((own) => (classes ? softmax(own) : [...own]));
  for (let round = 0; round < options.rounds; round++) {
    const fitted = fits();
    for (let at = classes?.length === 2 ? 1 : 0; at < means.length; at++) {
      const gradients = all.map((row) => weights[row] * (fitted[row][at] - targets[row][at]));
      const hessians = all.map((row) => weights[row] * (classes ? fitted[row][at] * (1 - fitted[row][at]) : 1));
      for (const [row, step] of treeSteps(table, gradients, hessians, options).entries()) scores[row][at] += step;
    }
  }
  return fits().flat();
}
