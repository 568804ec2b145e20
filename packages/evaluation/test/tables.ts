import { fileURLToPath } from "node:url";
import { fromRows, withTarget } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";

export async function readExample(name) {
  const data = await readDataset(fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url)));
  return withTarget(data, data.attributes.length - 1);
}

/** A table with only a class column: a letter per row, `?` for missing. */
export function classTable(letters, values = ["a", "b", "c"]) {
  const rows = [...letters].map((letter) => [letter === "?" ? null : letter]);
  return fromRows([{ name: "y", type: "nominal", values }], rows, { target: "y" });
}

export function numberTable(targets) {
  const rows = targets.map((target) => [target]);
  return fromRows([{ name: "y", type: "numeric" }], rows, { target: "y" });
}

export const range = (length) => Array.from({ length }, (_, index) => index);

export function scoredOf(classCount, actual, predicted, { probabilities, weights } = {}) {
  return {
    classCount,
    actual: Float64Array.from(actual),
    predicted: Float64Array.from(predicted),
    probabilities: probabilities && Float64Array.from(probabilities.flat()),
    weights: weights && Float64Array.from(weights),
  };
}

/** Ten rows of three classes, with tied scores. */
export function threeClasses(weights) {
  const probabilities = [
    [0.7, 0.2, 0.1],
    [0.5, 0.3, 0.2],
    [0.2, 0.5, 0.3],
    [0.5, 0.3, 0.2],
    [0.9, 0.05, 0.05],
    [0.5, 0.3, 0.2],
    [0.1, 0.8, 0.1],
    [0.3, 0.4, 0.3],
    [0.1, 0.1, 0.8],
    [0.2, 0.5, 0.3],
  ];
  return scoredOf(3, [0, 0, 0, 0, 0, 1, 1, 1, 2, 2], [0, 0, 1, 0, 0, 0, 1, 1, 2, 1], { probabilities, weights });
}
