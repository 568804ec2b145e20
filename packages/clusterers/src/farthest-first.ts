import { countOf, formatNumber } from "@mlee/core-data/text";
import { defineBuiltIn } from "./define.ts";
import { farthestStart } from "./kmeans/starts.ts";
import { CLUSTER_COUNT, MIXED_DATA, seedOption, WEKA } from "./shared-options.ts";
import { assignToCentres, type CentreModel, centreTable, countCentres, modelOf } from "./space/centre-model.ts";
import { place } from "./space/points.ts";
import { fitSpace } from "./space/space.ts";

interface Traversal extends CentreModel {
  /** The longest distance from a training row to its centre. */
  readonly radius: number;
}

/** Takes a random row as the first centre, and then again and again the row farthest from all centres so far. */
export const farthestFirst = defineBuiltIn({
  name: "farthest-first",
  aliases: [`${WEKA}.FarthestFirst`],
  summary: "k rows as centres, each the farthest from those before it",
  citation:
    "D. S. Hochbaum and D. B. Shmoys (1985). A best possible heuristic for the k-center problem. Mathematics of Operations Research 10, 180-184.",
  differences: ["The first centre is drawn by mlee's own random numbers, so the clusters need not be Weka's."],
  options: { k: CLUSTER_COUNT, seed: seedOption(1) },
  capabilities: MIXED_DATA,
  fit(train, { k, seed }, { random, signal }): Traversal {
    const context = { random: random.derive("farthest-first", seed), signal };
    const centres = farthestStart(place(fitSpace(train), train), k, context);
    const assignments = centres.assign(signal);
    const longest = assignments.reduce((max, centre, point) => Math.max(max, centres.reduced(point, centre)), 0);
    return { ...modelOf(centres, assignments), radius: centres.distanceOf(longest) };
  },
  clusterCount: countCentres,
  assign: assignToCentres,
  describe(model: Traversal, schema): string {
    const clusters = countOf(model.sizes.length, "cluster");
    return `Farthest first: ${clusters}, of radius at most ${formatNumber(model.radius)}\n\n${centreTable(model, schema)}`;
  },
  measures: ({ radius }: Traversal) => ({ Radius: radius }),
});
