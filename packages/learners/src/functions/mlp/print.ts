import { formatTable } from "@mlee/core-data/text";
import { formatCoefficient } from "../../numeric/print.ts";
import type { Network } from "./network.ts";

/** A table of weights for each layer, with a column per unit. */
export function formatNetwork(
  { sizes, layers, linearOutput, softmaxOutput, rectified }: Network,
  inputNames: string[],
  outputNames: string[],
): string {
  const hiddenNames = sizes
    .slice(1, -1)
    .map((size, layer) => Array.from({ length: size }, (_, unit) => `h${layer + 1}.${unit + 1}`));
  const classUnit = softmaxOutput ? "softmax" : "sigmoid";
  const names = [inputNames, ...hiddenNames, outputNames];
  const tables = layers.map((weights, layer) => {
    const [sources, units] = [[...names[layer], "(bias)"], names[layer + 1]];
    const lines = sources.map((source, i) => [
      source,
      ...units.map((_, unit) => formatCoefficient(weights[unit * sources.length + i])),
    ]);
    const title =
      layer < hiddenNames.length
        ? `Hidden layer ${layer + 1} (${rectified ? "relu" : "sigmoid"})`
        : `Output (${linearOutput ? "linear" : classUnit})`;
    return formatTable([[title, ...units], ...lines]);
  });
  return tables.join("\n\n");
}
