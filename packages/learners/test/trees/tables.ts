import { fileURLToPath } from "node:url";
import { createRandom, fromRows, numbersOf, withTarget } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import fc from "fast-check";

export async function example(name) {
  const data = await readDataset(fileURLToPath(new URL(`../../../../examples/${name}.arff`, import.meta.url)));
  return withTarget(data, data.attributes.length - 1);
}

/** Wrong classes, or squared error, summed over the rows. */
export function lossOn(model, data) {
  const targets = numbersOf(data, data.target);
  const { values, probabilities } = model.predict(data);
  return values.reduce(
    (sum, value, row) => sum + (probabilities ? +(value !== targets[row]) : (value - targets[row]) ** 2),
    0,
  );
}

export function outputOf(model, data) {
  const { values, probabilities } = model.predict(data);
  return probabilities ?? values;
}

export const largestGap = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

const labels = (count) => Array.from({ length: count }, (_, at) => `v${at}`);

/** Attributes x0, x1, ... and the target y, from rows of numbers and texts. A column with a text is nominal. */
export function tableOf(rows, weights?) {
  const attributes = rows[0].map((_, at) => {
    const name = at === rows[0].length - 1 ? "y" : `x${at}`;
    const values = [...new Set(rows.map((row) => row[at]).filter((cell) => typeof cell === "string"))].sort();
    return values.length > 0 ? { name, type: "nominal", values } : { name, type: "numeric" };
  });
  return fromRows(attributes, rows, { target: "y", weights });
}

/** A noisy table. `grains` gives each numeric attribute's number of values, and `labelCounts` each nominal one's. */
export function noisyTable({
  seed,
  rowCount,
  classCount,
  grains = [2, 7, 40, 1e6],
  labelCounts = [],
  missing = 0,
  weigh,
}) {
  const random = createRandom(seed);
  const rows = Array.from({ length: rowCount }, () => {
    const numbers = grains.map((grain) => random.int(grain) / grain - 0.5);
    const codes = labelCounts.map((count) => random.int(count));
    const signal = [...numbers, ...codes].reduce((sum, value) => sum + Math.sin(3 * value), random.next());
    const cells = [...numbers, ...codes.map((code) => `v${code}`)].map((cell) =>
      random.next() < missing ? null : cell,
    );
    return [...cells, classCount > 0 ? `v${Math.floor(Math.abs(signal)) % classCount}` : signal];
  });
  const attributes = [
    ...grains.map((_, at) => ({ name: `x${at}`, type: "numeric" })),
    ...labelCounts.map((count, at) => ({ name: `n${at}`, type: "nominal", values: labels(count) })),
    classCount > 0 ? { name: "y", type: "nominal", values: labels(classCount) } : { name: "y", type: "numeric" },
  ];
  return fromRows(attributes, rows, { target: "y", weights: weigh && rows.map(() => weigh(random)) });
}

export const mixedTables = (classCounts = [0, 2, 4]) =>
  fc
    .record({
      seed: fc.nat(),
      rowCount: fc.integer({ min: 1, max: 150 }),
      classCount: fc.constantFrom(...classCounts),
      labelCounts: fc.constant([3, 6]),
      missing: fc.constantFrom(0, 0.2),
    })
    .map(noisyTable);
