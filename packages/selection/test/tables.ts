import { fileURLToPath } from "node:url";
import { createRandom, fromRows, withTarget } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import { chooseAttributes } from "../src/index.ts";

export async function example(name) {
  const data = await readDataset(fileURLToPath(new URL(`../../../examples/${name}.arff`, import.meta.url)));
  return withTarget(data, data.attributes.length - 1);
}

/** `types` has, per attribute, its labels or "numeric". The last is the target. */
export function table(types, rows) {
  const attributes = types.map((type, at) =>
    type === "numeric" ? { name: `a${at}`, type } : { name: `a${at}`, type: "nominal", values: type },
  );
  return withTarget(fromRows(attributes, rows), types.length - 1);
}

export function noise(rowCount, width, seed) {
  const random = createRandom(seed);
  const rows = Array.from({ length: rowCount }, (_, row) => [
    ...Array.from({ length: width }, () => random.normal()),
    row % 2 === 0 ? "x" : "y",
  ]);
  return table([...Array(width).fill("numeric"), ["x", "y"]], rows);
}

/** In the order of the table. */
export function meritsOf(evaluator, data) {
  const { ranking } = chooseAttributes(data, { evaluator });
  return ranking.toSorted((a, b) => a.attribute - b.attribute).map(({ merit }) => merit);
}
