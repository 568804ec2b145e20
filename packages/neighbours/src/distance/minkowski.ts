import { type Dataset, option } from "@mlee/core-data";
import { z } from "zod";
import { type Axes, minkowskiGeometry, normalisedAxes, rawAxes } from "../geometry/axes.ts";
import { fitRanges } from "../geometry/ranges.ts";
import { defineDistance, normaliseOption } from "./contract.ts";

function fitAxes(data: Dataset, attributes: readonly number[], options: { readonly normalise: boolean }): Axes {
  const ranges = fitRanges(data, attributes);
  return options.normalise ? normalisedAxes(ranges) : rawAxes(ranges);
}

const FAMILY = {
  citation:
    "D. W. Aha, D. Kibler and M. K. Albert (1991). Instance-based learning algorithms. Machine Learning 6, 37-66.",
  differences: [
    "The ranges are those of the training rows; queries never widen them.",
    "Dates are compared as numbers, and infinite values count as missing.",
  ],
  options: { normalise: normaliseOption("scale each numeric attribute by its range") },
  comparesLabels: true,
  fit: fitAxes,
};

/** The root of the sum of squared gaps. */
export const euclidean = defineDistance({
  ...FAMILY,
  name: "euclidean",
  aliases: ["weka.core.EuclideanDistance"],
  summary: "The straight-line distance",
  geometry: (axes) => minkowskiGeometry(axes, 2),
});

/** The sum of the gaps. */
export const manhattan = defineDistance({
  ...FAMILY,
  name: "manhattan",
  aliases: ["weka.core.ManhattanDistance"],
  summary: "The sum of the differences",
  geometry: (axes) => minkowskiGeometry(axes, 1),
});

/** The largest gap. */
export const chebyshev = defineDistance({
  ...FAMILY,
  name: "chebyshev",
  aliases: ["weka.core.ChebyshevDistance"],
  summary: "The largest difference",
  geometry: (axes) => minkowskiGeometry(axes, Infinity),
});

/** The p-th root of the sum of the gaps' p-th powers. */
export const minkowski = defineDistance({
  ...FAMILY,
  name: "minkowski",
  aliases: ["weka.core.MinkowskiDistance"],
  summary: "The p-norm of the differences",
  options: {
    order: option(z.number().min(1).default(2), { flag: "-P", help: "the power p: 1 is Manhattan, 2 Euclidean" }),
    ...FAMILY.options,
  },
  geometry: (axes, { order }) => minkowskiGeometry(axes, order),
});
