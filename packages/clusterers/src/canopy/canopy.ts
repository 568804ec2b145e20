import { sumOf } from "@mlee/core-data/math";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { defineBuiltIn } from "../define.ts";
import { FILL_MISSING, MIXED_DATA, openCountOption, seedOption, WEKA } from "../shared-options.ts";
import {
  assignToCentres,
  type CentreModel,
  centresAmong,
  centreTable,
  countCentres,
  modelOf,
} from "../space/centre-model.ts";
import { Centres, ROWS_PER_POLL } from "../space/centres.ts";
import { place } from "../space/points.ts";
import { fitSpace } from "../space/space.ts";
import { CANOPY_OPTIONS, coverWithCanopies } from "./cover.ts";

interface CanopyModel extends CentreModel {
  readonly t1: number;
  readonly t2: number;
  /** Per canopy, the weight of the training rows within T1 of its centre. */
  readonly covered: Float64Array;
}

function weightWithin(radius: number, centres: Centres, centre: number): number {
  const isWithin = (point: number): boolean => centres.distanceOf(centres.reduced(point, centre)) <= radius;
  return centres.points.weights.reduce((sum, weight, point) => (isWithin(point) ? sum + weight : sum), 0);
}

/** Covers the rows with overlapping balls in one pass. A row's cluster is the ball with the nearest centre. */
export const canopy = defineBuiltIn({
  name: "canopy",
  aliases: [`${WEKA}.Canopy`],
  summary: "Overlapping balls of a fixed radius, found in one pass",
  citation:
    "A. McCallum, K. Nigam and L. H. Ungar (2000). Efficient clustering of high-dimensional data sets with application to reference matching. KDD, 169-178.",
  differences: [
    "The canopies depend on the order of the rows, which is shuffled otherwise than in Weka.",
    "Clusters are numbered from the densest, and one that is the nearest to no training row is dropped.",
  ],
  options: {
    k: openCountOption("-N", "number of clusters; with 0, t2 decides"),
    ...CANOPY_OPTIONS,
    fillMissing: FILL_MISSING,
    seed: seedOption(1),
  },
  capabilities: MIXED_DATA,
  check: ({ t1, t2 }) =>
    (t1 < 0 ? t1 > -1 : t1 < t2) ? `t1 must be at least t2, or at most -1 for a multiple of it, got ${t1}` : undefined,
  fit(train, options, { random, signal }): CanopyModel {
    const points = place(fitSpace(train, { fillMissing: options.fillMissing }), train);
    const context = { random: random.derive("canopy", options.seed), signal };
    const { centres, t1, t2 } = coverWithCanopies(points, options, context);
    const model = modelOf(centres, centres.assign(signal));
    const kept = new Centres(points, model.sizes.length, model.centres);
    return { ...model, t1, t2, covered: model.sizes.map((_, centre) => weightWithin(t1, kept, centre)) };
  },
  clusterCount: countCentres,
  assign: assignToCentres,
  /** In proportion to 1 / (1 + distance). */
  memberships(model, rows, _options, signal): Float64Array {
    const centres = centresAmong(model, rows);
    const shares = new Float64Array(rows.rowCount * centres.count);
    for (let row = 0; row < rows.rowCount; row++) {
      if (row % ROWS_PER_POLL === 0) signal.throwIfAborted();
      const own = shares.subarray(row * centres.count, (row + 1) * centres.count);
      for (let at = 0; at < own.length; at++) own[at] = 1 / (1 + centres.distanceOf(centres.reduced(row, at)));
      const total = sumOf(own);
      for (let at = 0; at < own.length; at++) own[at] = total > 0 ? own[at] / total : 1 / own.length;
    }
    return shares;
  },
  describe: (model: CanopyModel, schema) =>
    [
      `Canopy: ${countOf(model.sizes.length, "cluster")}, with T2 = ${formatNumber(model.t2)} and T1 = ${formatNumber(model.t1)}`,
      `Rows within T1 of each centre: ${Array.from(model.covered, (weight) => formatNumber(weight, 2)).join(", ")}`,
      "",
      centreTable(model, schema),
    ].join("\n"),
  measures: ({ t1, t2 }: CanopyModel) => ({ T1: t1, T2: t2 }),
});
