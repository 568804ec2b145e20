import { type Attribute, labelsOf, type Schema } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { formatNumber, listOf, quote } from "@mlee/core-data/text";
import { axisTable, showCoordinate } from "../space/centre-model.ts";
import { collapsedAxes } from "./iterate.ts";
import { halfStepOf, type Mixture } from "./mixture.ts";

const MAX_PRINTED_LABELS = 30;
const DAY = 86_400_000;

function linesOf({ space, sizes, means, deviations, labels }: Mixture, attribute: Attribute, axis: number): string[][] {
  const { numericCount, labelStarts } = space;
  const line = (title: string, cell: (cluster: number) => string): string[] => [
    `  ${title}`,
    ...Array.from(sizes.keys(), cell),
  ];
  if (axis < numericCount) {
    const [title, unit] = attribute.type === "date" ? ["std. dev., days", DAY] : ["std. dev.", 1];
    const step = (2 * halfStepOf(space, axis)) / unit;
    return [
      [attribute.name],
      line("mean", (cluster) => showCoordinate(space, attribute, axis, means[cluster * numericCount + axis])),
      line(title, (cluster) => formatNumber(deviations[cluster * numericCount + axis] * step)),
    ];
  }
  const labelCount = labels.length / sizes.length;
  const shown = labelsOf(attribute).slice(0, MAX_PRINTED_LABELS);
  const hidden = labelsOf(attribute).length - shown.length;
  const lines = shown.map((label, code) =>
    line(label, (cluster) => formatNumber(labels[cluster * labelCount + labelStarts[axis] + code])),
  );
  return [[attribute.name], ...lines, ...(hidden > 0 ? [[`  and ${hidden} more`]] : [])];
}

/** A column per cluster. Labels are shown by their counts, which include Laplace's 1. */
export function mixtureTable(mixture: Mixture, schema: Schema): string {
  const { space, sizes } = mixture;
  const total = sumOf(sizes);
  const head = [
    ["Cluster", ...Array.from(sizes.keys(), String)],
    ["Share", ...Array.from(sizes, (size) => formatNumber(size / total))],
  ];
  return axisTable(space, schema, head, (attribute, axis) => linesOf(mixture, attribute, axis));
}

/** A warning, if some cluster has shrunk to one value of an attribute that has several. */
export function collapseWarning(mixture: Mixture, schema: Schema, minDeviation: number): string[] {
  const { space } = mixture;
  const axes = collapsedAxes(mixture, minDeviation);
  if (axes.length === 0) return [];
  const names = axes.map((axis) => quote(schema.attributes[space.attributes[axis]].name));
  return [
    `Some cluster is as narrow as minDeviation allows in ${listOf(names, "and", 3)}, which inflates the likelihood.`,
    "For counts or rounded values, raise minDeviation to about a third of their step, or read them as labels.",
  ];
}
