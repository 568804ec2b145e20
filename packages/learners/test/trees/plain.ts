// Trees by their definitions, slowly, for the engine to be checked against.
import { numbersOf, weightsOf } from "@mlee/core-data";
import { EACH_LABEL, LEAF, THRESHOLD } from "../../src/trees/core/test.ts";
import { labelsAt } from "../../src/trees/core/tree.ts";

export function plainRows(data) {
  const columns = data.attributes.map((_, at) => numbersOf(data, at));
  return Array.from(weightsOf(data), (weight, row) => {
    const cells = columns.map((column) => column[row]);
    return { cells, target: cells[data.target], weight };
  });
}

export const weightOf = (rows) => rows.reduce((sum, row) => sum + row.weight, 0);

function groupsBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) groups.has(keyOf(row)) ? groups.get(keyOf(row)).push(row) : groups.set(keyOf(row), [row]);
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

const classWeights = (rows) => groupsBy(rows, (row) => row.target).map(weightOf);

export function bits(weights) {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.reduce((sum, weight) => sum + (weight > 0 ? weight * Math.log2(total / weight) : 0), 0);
}

export const impurities = {
  entropy: (rows) => bits(classWeights(rows)),
  gini: (rows) => classWeights(rows).reduce((sum, weight) => sum + weight * (1 - weight / weightOf(rows)), 0),
  squares(rows) {
    const mean = rows.reduce((sum, row) => sum + row.weight * row.target, 0) / weightOf(rows);
    return rows.reduce((sum, row) => sum + row.weight * (row.target - mean) ** 2, 0);
  },
};

export const gainOf = (impurity, parts) => parts.reduce((gain, part) => gain - impurity(part), impurity(parts.flat()));

export const knownRows = (rows, attribute) => rows.filter((row) => !Number.isNaN(row.cells[attribute]));

/** Each way to part the rows that have a value, by a threshold or a branch per label, with two parts of `minWeight`. */
export function divisionsOf(data, rows, attribute, minWeight, { binary = false } = {}) {
  const groups = groupsBy(knownRows(rows, attribute), (row) => row.cells[attribute]);
  let divisions = binary ? groups.map((group, at) => [group, groups.toSpliced(at, 1).flat()]) : [groups];
  if (data.attributes[attribute].type !== "nominal") {
    divisions = [...groups.keys()].slice(1).map((at) => [groups.slice(0, at).flat(), groups.slice(at).flat()]);
  }
  return divisions.filter((parts) => parts.filter((part) => weightOf(part) >= minWeight - 1e-6).length >= 2);
}

/** Each node of a fitted tree with the fractions of rows that reach it, and for a test the parts of those that have its value. */
export function* nodesWithRows(tree, rows, node = 0) {
  const kind = tree.kinds[node];
  if (kind === LEAF) {
    yield { node, rows };
    return;
  }
  const attribute = tree.attributes[node];
  const known = knownRows(rows, attribute);
  const parts = groupsBy(known, ({ cells }) => {
    if (kind === THRESHOLD) return +(cells[attribute] > tree.operands[node]);
    return kind === EACH_LABEL ? cells[attribute] : +!labelsAt(tree, node).includes(cells[attribute]);
  });
  yield { node, rows, attribute, parts };
  const missing = rows.filter((row) => Number.isNaN(row.cells[attribute]));
  for (const [at, part] of parts.entries()) {
    const shared = missing.map((row) => ({ ...row, weight: (row.weight * weightOf(part)) / weightOf(known) }));
    yield* nodesWithRows(tree, [...part, ...shared], tree.childStarts[node] + at);
  }
}
