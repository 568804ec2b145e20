import { type Context, type OptionValues, option, type Schema } from "@mlee/core-data";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { COUNT, MIXED_DATA, openCountOption, seedOption, WEKA } from "../shared-options.ts";
import { place } from "../space/points.ts";
import { fitSpace } from "../space/space.ts";
import { type Mixture, weighPoints } from "./mixture.ts";
import { collapseWarning, mixtureTable } from "./print.ts";
import { chooseClusterCount, fitMixture } from "./search.ts";

const SMALL_GAIN = z.number().min(0).default(1e-6);

const OPTIONS = {
  k: openCountOption("-N", "number of clusters; with 0, cross-validation decides"),
  folds: option(z.int().min(2).default(10), { flag: "-X", help: "number of folds for choosing k" }),
  maxClusters: openCountOption("-max", "maximum number of clusters to try; 0 for no limit"),
  minGain: option(SMALL_GAIN, { flag: "-ll-cv", help: "the gain in log-likelihood that one more cluster must bring" }),
  kmeansRuns: option(COUNT.default(10), { flag: "-K", help: "runs of k-means, the best of which is the first start" }),
  restarts: option(COUNT.optional(), {
    help: "number of starts; the one with the highest likelihood is kept; if absent, up to 50, and on a sample if the table is large",
  }),
  maxIterations: option(COUNT.default(100), { flag: "-I", help: "maximum number of iterations per start" }),
  tolerance: option(SMALL_GAIN, { flag: "-ll-iter", help: "stop when an iteration gains less log-likelihood per row" }),
  minDeviation: option(z.number().positive().default(1e-6), {
    flag: "-M",
    help: "minimum standard deviation, in the attributes' own units",
  }),
  seed: seedOption(100),
};

interface EmModel {
  readonly mixture: Mixture;
  readonly logLikelihood: number;
  readonly iterations: number;
  /** The cross-validated log-likelihoods of 1, 2, ... clusters, if their number was left open. */
  readonly scores: readonly number[];
}

function describe(model: EmModel, schema: Schema, { minDeviation }: OptionValues<typeof OPTIONS>): string {
  const { mixture, logLikelihood, iterations, scores } = model;
  const tried = scores.map((score, at) => `${at + 1}: ${formatNumber(score)}`);
  return [
    `EM: ${countOf(mixture.sizes.length, "cluster")}, after ${countOf(iterations, "iteration")}`,
    ...(tried.length > 0 ? [`Chosen by cross-validated log-likelihood (${tried.join(", ")})`] : []),
    `Log-likelihood per training row: ${formatNumber(logLikelihood, 5)}`,
    ...collapseWarning(mixture, schema, minDeviation),
    "",
    mixtureTable(mixture, schema),
  ].join("\n");
}

/** Fits a mixture of independent normal and categorical distributions by expectation and maximisation. */
export const em = defineBuiltIn({
  name: "em",
  aliases: [`${WEKA}.EM`],
  summary: "A mixture of distributions; finds the number of clusters by cross-validation",
  citation:
    "A. P. Dempster, N. M. Laird and D. B. Rubin (1977). Maximum likelihood from incomplete data via the EM algorithm. Journal of the Royal Statistical Society B 39, 1-38.",
  differences: [
    "Starts and folds are drawn by mlee's own random numbers, so the number of clusters found need not be Weka's.",

    "It keeps the likeliest of several starts, where Weka makes one; restarts=1 makes one.",
    "A standard deviation that falls below minDeviation is held there; Weka gives it that of the whole attribute.",
    "-O and -V, which change what Weka prints, change nothing.",
  ],
  options: OPTIONS,
  flags: { "-O": { only: [] }, "-V": { only: [] } },
  capabilities: MIXED_DATA,
  fit(train, options, { random, signal }): EmModel {
    const contextFor = (task: string): Context => ({ random: random.derive("em", options.seed, task), signal });
    const space = fitSpace(train);
    const { k, scores } =
      options.k > 0 ? { k: options.k, scores: [] } : chooseClusterCount(space, train, options, contextFor("count"));
    const { mixture, logLikelihood, iterations } = fitMixture(place(space, train), k, options, contextFor("fit"));
    return { mixture, logLikelihood, iterations, scores };
  },
  clusterCount: ({ mixture }) => mixture.sizes.length,
  assign({ mixture }, rows, _options, signal): Int32Array {
    const clusters = new Int32Array(rows.rowCount);
    weighPoints(mixture, place(mixture.space, rows), signal, (row, _, shares) => {
      for (let at = 1; at < shares.length; at++) if (shares[at] > shares[clusters[row]]) clusters[row] = at;
    });
    return clusters;
  },
  memberships({ mixture }, rows, _options, signal): Float64Array {
    const all = new Float64Array(rows.rowCount * mixture.sizes.length);
    weighPoints(mixture, place(mixture.space, rows), signal, (row, _, shares) => all.set(shares, row * shares.length));
    return all;
  },
  logDensities({ mixture }, rows, _options, signal): Float64Array {
    const logs = new Float64Array(rows.rowCount);
    weighPoints(mixture, place(mixture.space, rows), signal, (row, logDensity) => {
      logs[row] = logDensity;
    });
    return logs;
  },
  describe,
  measures: ({ logLikelihood, iterations }) => ({ LogLikelihood: logLikelihood, Iterations: iterations }),
});
