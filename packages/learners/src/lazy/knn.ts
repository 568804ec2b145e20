import {
  appendRows,
  type Dataset,
  filterRows,
  inputsOf,
  type OptionValues,
  option,
  type Schema,
  type StopSignal,
} from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import type { IndexState } from "@mlee/neighbours";
import { z } from "zod";
import { countedClassWeights, defineBuiltIn, laterSwitch, tableCapabilities } from "../define.ts";
import { Ballot } from "./ballot.ts";
import { chooseK } from "./choose-k.ts";
import { checkSearchChoice, describeDistance, forEachNeighbourhood, memorise, SEARCH_OPTIONS } from "./memory.ts";

const OPTIONS = {
  k: option(z.int().min(1).default(1), { flag: "-K", help: "number of neighbours, plus any that tie with the last" }),
  weighting: option(z.enum(["none", "inverse", "similarity"]).default("none"), {
    switches: { "-I": "inverse", "-F": "similarity" },
    help: "weigh votes equally, by 1 / distance or by 1 - distance",
  }),
  window: option(z.int().min(0).default(0), {
    flag: "-W",
    help: "keep only this many of the latest rows; 0 keeps all",
  }),
  chooseK: option(z.boolean().default(false), {
    switches: { "-X": true },
    help: "use the best number of neighbours from 1 to k, by leave-one-out on the training rows",
  }),
  loss: option(z.enum(["absolute", "squared"]).default("absolute"), {
    switches: { "-E": "squared" },
    help: "the error that chooseK minimises for a numeric target",
  }),
  smooth: laterSwitch(
    "share one more vote among the classes by their frequency, so that no probability is near 0 without cause",
  ),
  ...SEARCH_OPTIONS,
};

type KnnOptions = OptionValues<typeof OPTIONS>;

interface KnnState {
  readonly memory: IndexState;
  readonly k: number;
}

/** Keeps the weight of an identical row finite. */
const INVERSE_OFFSET = 0.001;

/** Distances are first divided by the root of the number of attributes, which brings a Euclidean one within 0 to 1. */
function voteWeights(schema: Schema, { weighting }: KnnOptions): (distance: number) => number {
  if (weighting === "none") return () => 1;
  const diagonal = Math.sqrt(Math.max(1, inputsOf(schema).length));
  if (weighting === "inverse") return (distance) => 1 / (distance / diagonal + INVERSE_OFFSET);
  return (distance) => Math.max(0, 1 - distance / diagonal);
}

function fit(train: Dataset, options: KnnOptions, signal: StopSignal): KnnState {
  const firstKept = options.window === 0 ? 0 : train.rowCount - options.window;
  const memory = memorise(firstKept > 0 ? filterRows(train, (row) => row >= firstKept) : train, options, signal);
  return { memory, k: options.chooseK ? chooseK(memory, options, voteWeights(train, options), signal) : options.k };
}

function predict({ memory, k }: KnnState, rows: Dataset, options: KnnOptions, signal: StopSignal): Float64Array {
  const ballot = new Ballot(memory.data, options.smooth);
  const weightAt = voteWeights(rows, options);
  const predictions = new Float64Array(rows.rowCount * ballot.width);
  forEachNeighbourhood(memory, options, rows, { k, signal }, (row, found, start, end) => {
    ballot.clear();
    ballot.add(found, start, end, weightAt);
    ballot.write(predictions, row);
  });
  return predictions;
}

const WEIGHTING_TEXT = { none: "equal", inverse: "weighted by 1 / distance", similarity: "weighted by 1 - distance" };

function describe({ memory, k }: KnnState, _schema: Schema, options: KnnOptions): string {
  const chosen = options.chooseK ? `, the best of 1 to ${options.k} by leave-one-out` : "";
  const window = options.window > 0 ? `, in a window of ${options.window}` : "";
  return [
    `Nearest neighbours among ${countOf(memory.data.rowCount, "row")}${window}`,
    "",
    `Neighbours: ${k}${chosen}`,
    `Votes:      ${WEIGHTING_TEXT[options.weighting]}`,
    `Distance:   ${describeDistance(options)}`,
  ].join("\n");
}

/** Predicts by the vote, or the mean, of the nearest training rows. */
export const knn = defineBuiltIn({
  name: "knn",
  aliases: ["weka.classifiers.lazy.IBk", "mlcib1"],
  summary: "The vote, or the mean, of the nearest training rows",
  citation:
    "D. W. Aha, D. Kibler and M. K. Albert (1991). Instance-based learning algorithms. Machine Learning 6, 37-66.",
  differences: [
    "Attributes are scaled by their ranges in the training rows. Weka widens them with each test row, so that a prediction depends on the rows before it.",
    "Dates are compared as numbers, and infinite values count as missing.",
    "With -F, a neighbour so far away that its weight would be negative weighs 0.",
    "With -X, each row's error counts by the row's weight.",
  ],
  options: OPTIONS,
  limits: [countedClassWeights],
  check: checkSearchChoice,
  space: "k=1..50:log:8 weighting=none,inverse",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  fit: (train, options, { signal }) => fit(train, options, signal),
  update: ({ memory }, batch, options, { signal }) => fit(appendRows(memory.data, batch), options, signal),
  predict,
  describe,
  measures: ({ k }) => ({ Neighbours: k }),
});
