import { type Attribute, type Column, createDataset, createRandom, type Dataset } from "@mlee/core-data";

export interface Shape {
  readonly rows: number;
  readonly numeric: number;
  readonly nominal?: number;
  /** The number of labels in each nominal column. */
  readonly labels?: number;
  /** 0 for a numeric target. */
  readonly classes: number;
  readonly decimals?: number;
}

const NORMAL_COLUMNS = 28;

/** Each class is a Gaussian blob that overlaps the others; a numeric target is a noisy sum of bends. Always the same table. */
export function synthetic({ rows, numeric, nominal = 0, labels = 5, classes, decimals = 4 }: Shape): Dataset {
  const random = createRandom(1);
  const codes = Int32Array.from({ length: rows }, () => random.int(Math.max(1, classes)));
  const sums = Float64Array.from(codes, () => random.normal());
  const attributes: Attribute[] = [];
  const columns: Column[] = [];
  for (let at = 0; at < numeric; at++) {
    const centres = Array.from({ length: Math.max(1, classes) }, () => random.normal());
    const values = Float64Array.from(codes, (code) =>
      Number(Math.abs(6 + centres[code] + 1.5 * random.normal()).toFixed(decimals)),
    );
    for (let row = 0; row < rows; row++) sums[row] += Math.abs(values[row] - 6) / (1 + at);
    attributes.push({ name: `x${at}`, type: "numeric" });
    columns.push({ kind: "numbers", values });
  }
  for (let at = 0; at < nominal; at++) {
    attributes.push({
      name: `label${at}`,
      type: "nominal",
      values: Array.from({ length: labels }, (_, code) => `kind${code}`),
    });
    // Each class draws from a stretch of the labels of its own.
    const [step, stretch] = [Math.ceil(labels / 5), Math.ceil(labels / 5) * (3 + at)];
    columns.push({ kind: "codes", values: codes.map((code) => (code * step + random.int(stretch)) % labels) });
  }
  const values = Array.from({ length: classes }, (_, code) => `class${code}`);
  attributes.push(classes > 0 ? { name: "target", type: "nominal", values } : { name: "target", type: "numeric" });
  columns.push(classes > 0 ? { kind: "codes", values: codes } : { kind: "numbers", values: sums });
  return createDataset({ attributes, columns, target: "target" });
}

/**
 * The lines of a CSV file of normal columns with 1% gaps, and two classes that depend on a sum, a product and two bends.
 * Every seed gives other rows of the same problem.
 */
export function* normalLines(rows: number, seed = 1): Generator<string> {
  const problem = createRandom(0);
  const weights = Array.from({ length: NORMAL_COLUMNS }, (_, at) => 0.6 * problem.normal() * (1 - at / NORMAL_COLUMNS));
  const random = createRandom(seed);
  yield `${weights.map((_, at) => `x${at}`).join(",")},y\n`;
  for (let row = 0; row < rows; row++) {
    const x = weights.map(() => Math.round(1e5 * random.normal()) / 1e5);
    const sum = x.reduce((total, value, at) => total + weights[at] * value, 0);
    const score = sum + x[0] * x[1] + Math.sin(2 * x[2]) + Math.abs(x[3]) - 0.8 + 1.2 * random.normal();
    yield `${x.map((value) => (random.next() < 0.01 ? "" : value)).join(",")},${score > 0 ? "yes" : "no"}\n`;
  }
}

/** The lines of a LibSVM file. */
export function* sparseLines(rows: number, attributes: number, perRow: number): Generator<string> {
  const random = createRandom(1);
  const stride = attributes / perRow;
  for (let row = 0; row < rows; row++) {
    const entries = Array.from(
      { length: perRow },
      (_, at) => `${1 + at * stride + random.int(stride)}:${1 + random.int(9)}`,
    );
    yield `${random.int(2)} ${entries.join(" ")}\n`;
  }
}
