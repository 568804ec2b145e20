// Experiments on invented tables, in which the truth is known. Each learner sees two attributes of its own, and all
// attributes relate to the target alike, so the learners are equally good by symmetry. One more learner gets a stronger signal.
import { createRandom, fromRows, selectAttributes, selectRows } from "@mlee/core-data";
import { createSplits, scorePredictions, trainingOrder } from "@mlee/evaluation";
import { judgeExperiment } from "../../src/judge/verdict.ts";
import { assembleRecord, taskOutcome } from "../../src/record/assemble.ts";
import { headingOf } from "../../src/record/heading.ts";

const EQUALS = 6;
const GROUP_SIZE = 5;
/** How much of a row's noise is left from the row before, in a table that is in time order. */
const MEMORY = 0.8;

function tableOf(random, { rows = 200, signal = 1, rare = 0.5, isNumeric, isSkewed, isGrouped, isWeighted, isTimed }) {
  const inputs = Array.from({ length: 2 * EQUALS + 2 }, (_, at) => ({ name: `x${at}`, type: "numeric" }));
  const target = isNumeric ? { name: "y", type: "numeric" } : { name: "y", type: "nominal", values: ["a", "b"] };
  const memory = isTimed ? MEMORY : 0;
  const cells = [];
  let noises = [...inputs, target].map(() => random.normal());
  while (cells.length < rows) {
    noises = noises.map((noise) => memory * noise + Math.sqrt(1 - memory ** 2) * random.normal());
    const cause = isNumeric ? noises.at(-1) : Number(random.next() < rare);
    const shape = isSkewed ? Math.exp : (value) => value;
    const centre = inputs.map((_, at) => shape(cause * (at < 2 * EQUALS ? signal : 2) + noises[at]));
    const truth = isNumeric ? shape(isSkewed ? 1.5 * cause : cause) : target.values[cause];
    // The rows of a group are nearly copies, which is as dependent as rows can be.
    if (!isGrouped) cells.push([...centre, truth]);
    else
      for (let copy = 0; copy < GROUP_SIZE; copy++) cells.push([...centre.map((x) => x + random.normal() / 10), truth]);
  }
  const weights = isWeighted ? cells.map(() => Math.exp(random.normal())) : undefined;
  return fromRows([...inputs, target], cells, { target: "y", weights });
}

/** One seeded experiment: the equal learners `l0` to `l5`, and the better `l6`. */
export function simulate(world, learner, seed) {
  const { estimation = { method: "cv", folds: 10 }, isNumeric, isGrouped, isTimed } = world;
  const data = tableOf(createRandom(seed).derive("table"), world);
  const groups = isGrouped ? Int32Array.from({ length: data.rowCount }, (_, row) => row / GROUP_SIZE) : undefined;
  const times = isTimed ? Float64Array.from({ length: data.rowCount }, (_, row) => row) : undefined;
  const splits = createSplits(data, estimation, { seed, groups, times });
  const orders = splits.map((split) => trainingOrder(data, split, seed));
  const folds = [];
  const learners = Array.from({ length: EQUALS + 1 }, (_, own) => {
    const view = selectAttributes(data, [2 * own, 2 * own + 1, 2 * EQUALS + 2]);
    const tasks = splits.map((split, at) => {
      const { repeat, fold, test: rows, blocks } = split;
      const test = selectRows(view, rows);
      const model = learner.fit(selectRows(view, orders[at]), { random: createRandom(seed).derive(own, at) });
      const predictions = model.predict(test);
      const { actual, weights } = scorePredictions(test, predictions);
      folds[at] = { repeat, fold, rows, truth: { actual, weights, blocks } };
      return taskOutcome(split, undefined, undefined, predictions);
    });
    return { label: `l${own}`, spec: "", tasks };
  });
  const tested = splits.reduce((sum, split) => sum + split.test.length, 0);
  const trained = orders.reduce((sum, order) => sum + new Set(order).size, 0);
  return { folds, learners, classes: isNumeric ? [] : ["a", "b"], ratio: tested / trained };
}

/** Shares of the experiments, or of their pairs of learners, in which the verdict says so. */
export function rates(experiments, measure) {
  const counts = { pairWinner: 0, winner: 0, worse: 0, anyWorse: 0, gapFound: 0 };
  for (const { folds, learners, classes, ratio } of experiments) {
    const setup = new Map([["TestTrainRatio", String(ratio)], ...(measure ? [["Measure", measure]] : [])]);
    const record = assembleRecord(headingOf("world", setup, classes, folds), learners);
    const judge = (...some) => judgeExperiment({ ...record, learners: some.map((at) => record.learners[at]) });
    const equals = [...Array(EQUALS).keys()];
    const pairs = equals.flatMap((a) => equals.slice(0, a).map((b) => judge(a, b)));
    const { winner, standings } = judge(...equals);
    const worse = standings.filter(({ amongBest }) => amongBest === false).length;
    counts.pairWinner += pairs.filter((pair) => pair.winner !== undefined).length / pairs.length;
    counts.winner += Number(winner !== undefined);
    counts.worse += worse / EQUALS;
    counts.anyWorse += Number(worse > 0);
    counts.gapFound += equals.filter((at) => judge(at, EQUALS).winner === `l${EQUALS}`).length / EQUALS;
  }
  return Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, count / experiments.length]));
}

const cv = (folds, repeats) => ({ estimation: { method: "cv", folds, repeats } });
const holdout = (fraction, repeats) => ({ estimation: { method: "holdout", fraction, repeats } });

/** `measures` are those to rank by, if not the error alone. `effort` scales the number of experiments. */
export const WORLDS = {
  "10-fold": { measures: ["Error", "AUC", "LogLoss"] },
  "10-fold, groups": { isGrouped: true, effort: 3 },
  "2-fold": cv(2),
  "leave-one-out, 50 rows": { estimation: { method: "loo" }, rows: 50, effort: 2, measures: ["Error", "AUC"] },
  "holdout 33%": holdout(1 / 3),
  "test set of 1800": { ...holdout(0.9), rows: 2000 },
  "10-fold, numbers": { isNumeric: true, measures: ["RMSE", "Correlation"] },
  "holdout 33%, numbers": { ...holdout(1 / 3), isNumeric: true },
  "10-fold, skewed numbers": { isNumeric: true, isSkewed: true, measures: ["RMSE", "MAE"] },
  "10-fold, a class of 5% in 400 rows": {
    rare: 0.05,
    rows: 400,
    measures: ["Error", "AUC", "PRAUC", "F1", "MCC", "BalancedError", "Precision"],
  },
  "10-fold, no signal": { signal: 0, measures: ["Error", "AUC"] },
  "10-fold, weights": { isWeighted: true },
  "forward in time": { isTimed: true },
  "forward in time, numbers": { isTimed: true, isNumeric: true },
  "holdout 33%, groups": { ...holdout(1 / 3), isGrouped: true },
  "holdout 33%, 10 times": { ...holdout(1 / 3, 10), effort: 0.5 },
  "bootstrap, 10 samples": { estimation: { method: "bootstrap", samples: 10 } },
  "30-fold": { ...cv(30), effort: 0.5 },
  "10-fold, 5 times": { ...cv(10, 5), effort: 0.5 },
  "10-fold, 2000 rows": { rows: 2000, effort: 0.5 },
  "5-fold, other learners": { ...cv(5), hasOthers: true, effort: 2 / 3 },
  "5-fold, a class of 5% in 400 rows, other learners": {
    ...cv(5),
    rare: 0.05,
    rows: 400,
    hasOthers: true,
    effort: 0.5,
    measures: ["Error", "AUC", "PRAUC"],
  },
  "5-fold, groups, other learners": { ...cv(5), isGrouped: true, hasOthers: true, effort: 2 / 3 },
};
