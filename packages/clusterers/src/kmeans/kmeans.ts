import { type Context, numbered, type OptionValues, option, type Schema } from "@mlee/core-data";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { CANOPY_OPTIONS, coverWithCanopies } from "../canopy/cover.ts";
import { defineBuiltIn } from "../define.ts";
import {
  CLUSTER_COUNT,
  COUNT,
  distanceOption,
  FILL_MISSING,
  LOOSE_RANGE,
  MIXED_DATA,
  OFF,
  seedOption,
  WEKA,
} from "../shared-options.ts";
import { assignToCentres, type CentreModel, centreTable, countCentres, modelOf } from "../space/centre-model.ts";
import type { Centres } from "../space/centres.ts";
import { deviationsOf } from "../space/deviations.ts";
import { type Points, place } from "../space/points.ts";
import { fitSpace, isEuclideanOrManhattan, styleOf } from "../space/space.ts";
import { findPartition } from "./search.ts";
import { farthestStart, plusPlusStart, randomStart } from "./starts.ts";

/** In the order of Weka's numbers. */
const STARTS = ["random", "kmeans++", "canopy", "farthest-first"] as const;

const OPTIONS = {
  k: CLUSTER_COUNT,
  init: option(z.enum(STARTS).default("kmeans++"), {
    flag: "-init",
    translate: numbered(STARTS),
    help: "how the first centres are chosen",
  }),
  restarts: option(COUNT.optional(), {
    help: "number of starts; the one with the lowest error is kept; if absent, up to 50, and on a sample if the table is large",
  }),
  swaps: option(z.int().min(0).optional(), {
    help: "attempts to lower the error further by moving one centre elsewhere; if absent, one fewer than the restarts",
  }),
  maxIterations: option(COUNT.default(500), { flag: "-I", help: "maximum number of iterations per start" }),
  distance: distanceOption("euclidean, or manhattan, which makes the centres medians"),
  fillMissing: FILL_MISSING,
  printDeviations: option(OFF, { switches: { "-V": true }, help: "print the clusters' standard deviations" }),
  ...CANOPY_OPTIONS,
  seed: seedOption(10),
};

type Options = OptionValues<typeof OPTIONS>;

interface KMeansModel extends CentreModel {
  readonly error: number;
  readonly iterations: number;
  readonly restarts: number;
  /** Per cluster and numeric axis, in the attribute's units; first come those of all rows. */
  readonly deviations: Float64Array | undefined;
}

function startOf(points: Points, options: Options, context: Context): Centres {
  const { init, k } = options;
  if (init === "canopy") return coverWithCanopies(points, options, context).centres;
  return { random: randomStart, "kmeans++": plusPlusStart, "farthest-first": farthestStart }[init](points, k, context);
}

function describe(model: KMeansModel, schema: Schema, { k, init }: Options): string {
  const { space, sizes, deviations } = model;
  const spread = (axis: number): string[][] => {
    if (deviations === undefined || axis >= space.numericCount) return [];
    const own = deviations.filter((_, at) => at % space.numericCount === axis);
    return [["  std. dev.", ...Array.from(own, (deviation) => formatNumber(deviation))]];
  };
  const errorName = space.squared ? "Within-cluster sum of squared errors" : "Within-cluster sum of distances";
  return [
    `k-means: ${countOf(sizes.length, "cluster")}${sizes.length < k ? ` (the rows do not fill ${k})` : ""}`,
    `The best of ${countOf(model.restarts, `${init} start`)}; its last run took ${countOf(model.iterations, "iteration")}`,
    `${errorName}: ${formatNumber(model.error, 6)}`,
    "",
    centreTable(model, schema, spread),
  ].join("\n");
}

/** Finds centres that keep the sum of squared distances from each row to its nearest low. */
export const kmeans = defineBuiltIn({
  name: "kmeans",
  aliases: [{ name: `${WEKA}.SimpleKMeans`, defaults: () => ({ init: "random" as const }) }],
  summary: "k centres, each the mean and mode of its nearest rows",
  citation:
    "S. P. Lloyd (1982). Least squares quantization in PCM. IEEE Transactions on Information Theory 28, 129-137.",
  differences: [
    "Under the name kmeans it starts by kmeans++; SimpleKMeans has Weka's random start, drawn by mlee's own random numbers.",

    "It keeps the best of several starts and swaps, where Weka makes one run; restarts=1 makes one.",
    "A cluster that loses all its rows starts again at the row that is served worst; Weka drops it.",
    "-C, -fast and -O change nothing: exact bounds save the distances, and the error and the order are always kept.",
  ],
  options: OPTIONS,
  flags: { ...LOOSE_RANGE, "-C": { only: [] }, "-fast": { only: [] }, "-O": { only: [] } },
  capabilities: MIXED_DATA,
  check: ({ distance }) =>
    isEuclideanOrManhattan(distance)
      ? undefined
      : `distance must be euclidean or manhattan, got ${distance.definition.name}; hierarchical takes any distance`,
  distance: ({ distance }) => distance,
  fit(train, options, { random, signal }): KMeansModel {
    const { distance, fillMissing } = options;
    const context = { random: random.derive("kmeans", options.seed), signal };
    const points = place(fitSpace(train, { ...styleOf(distance, train), fillMissing }), train);
    const best = findPartition(points, (among) => startOf(among, options, context), options, context);
    const { centres, assignments, error, iterations, restarts } = best;
    const deviations = options.printDeviations ? deviationsInUnits(centres, assignments) : undefined;
    return { ...modelOf(centres, assignments), error, iterations, restarts, deviations };
  },
  clusterCount: countCentres,
  assign: assignToCentres,
  describe,
  measures: ({ space, error, iterations }: KMeansModel) => ({
    [space.squared ? "SquaredError" : "DistanceSum"]: error,
    Iterations: iterations,
  }),
});

function deviationsInUnits({ points }: Centres, assignments: Int32Array): Float64Array {
  const { halfUnit } = points.space;
  const used = [...new Set(assignments)].sort((a, b) => a - b);
  const groups = [() => true, ...used.map((cluster) => (point: number) => assignments[point] === cluster)];
  const inUnits = (deviation: number, axis: number): number => 2 * deviation * halfUnit[axis];
  return Float64Array.from(groups.flatMap((isMember) => [...deviationsOf(points, isMember).map(inUnits)]));
}
