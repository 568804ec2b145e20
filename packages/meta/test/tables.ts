import { fileURLToPath } from "node:url";
import { withTarget } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";

export async function example(name) {
  const data = await readDataset(fileURLToPath(new URL(`../../../examples/${name}.arff`, import.meta.url)));
  return withTarget(data, data.attributes.length - 1);
}

export const valuesOf = ({ measures }) =>
  Object.fromEntries(Object.entries(measures).map(([name, { value }]) => [name, value]));
