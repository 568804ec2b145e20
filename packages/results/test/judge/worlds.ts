// Experiments on invented tables, in which the truth is known. Each learner sees two attributes of its own, and all
// pairs of attributes relate to the target alike, so the learners are equally good by symmetry, unless `gap` favours the first.
import { createRandom, fromRows, selectAttributes, selectRows } from "@mlee/core-data";
import { createSplits, scorePredictions, trainingOrder } from "@mlee/evaluation";
import { scoreFold } from "../../src/experiment/scores.ts";
import { judgeExperiment } from "../../src/judge/verdict.ts";
import { assembleRecord, taskOutcome } from "../../src/record/assemble.ts";
import { headingOf } from "../../src/record/heading.ts";

const GROUP_SIZE = 5;

function tableOf(random, { count, rows, gap = 0, isNumeric, isGrouped, isWeighted }) {
  const inputs = Array.from({ length: 2 * count }, (_, at) => ({ name: `x${at}`, type: "numeric" }));
  const target = isNumeric ? { name: "y", type: "numeric" } : { name: "y", type: "nominal", values: ["a", "b"] };
  const cells = [];
  while (cells.length < rows) {
    const signal = isNumeric ? random.normal() : random.int(2);
    const centre = inputs.map((_, at) => signal * (at < 2 ? 1 + gap : 1) + random.normal());
    const truth = isNumeric ? signal : target.values[signal];
    // The rows of a group are nearly copies, which is as dependent as rows can be.
    if (!isGrouped) cells.push([...centre, truth]);
    else
      for (let copy = 0; copy < GROUP_SIZE; copy++) cells.push([...centre.map((x) => x + random.normal() / 10), truth]);
  }
  const weights = isWeighted ? cells.map(() => Math.exp(random.normal())) : undefined;
  return fromRows([...inputs, target], cells, { target: "y", weights });
}

/** One seeded experiment, as a function that judges any run of its learners, which are `l0`, `l1` and so on. */
function simulate(world, seed) {
  const { learner, count, estimation, isNumeric, isGrouped } = world;
  const data = tableOf(createRandom(seed).derive("table"), world);
  const groups = isGrouped ? Int32Array.from({ length: data.rowCount }, (_, row) => row / GROUP_SIZE) : undefined;
  const splits = createSplits(data, estimation, { seed, groups });
  const orders = splits.map((split) => trainingOrder(data, split, seed));
  const folds = [];
  const learners = Array.from({ length: count }, (_, own) => {
    const view = selectAttributes(data, [2 * own, 2 * own + 1, 2 * count]);
    const tasks = splits.map((split, at) => {
      const test = selectRows(view, split.test);
      const model = learner.fit(selectRows(view, orders[at]), { random: createRandom(seed).derive(own, at) });
      const predictions = model.predict(test);
      const { actual, weights } = scorePredictions(test, predictions);
      folds[at] = { repeat: split.repeat, fold: split.fold, rows: split.test, truth: { actual, weights } };
      const { measures } = scoreFold(split, folds[at].truth, predictions, isNumeric ? 0 : 2);
      return taskOutcome(split, undefined, measures, predictions);
    });
    return { label: `l${own}`, spec: "", tasks };
  });
  const tested = splits.reduce((sum, split) => sum + split.test.length, 0) / splits.length;
  const setup = new Map([["TestTrainRatio", String(tested / (data.rowCount - tested))]]);
  const heading = headingOf("world", setup, isNumeric ? [] : ["a", "b"], folds);
  return (start, end) => judgeExperiment(assembleRecord(heading, learners.slice(start, end)));
}

/**
 * Shares of the experiments: with any winner, with `l0` as the winner, and with any learner marked as worse than the
 * best. `pairWinner` takes the learners two by two, each pair as an experiment of its own.
 */
export function rates(world, experiments) {
  const [verdicts, pairs] = [[], []];
  for (let seed = 1; seed <= experiments; seed++) {
    const judge = simulate(world, seed);
    verdicts.push(judge(0, world.count));
    for (let start = 0; start + 2 <= world.count; start += 2) pairs.push(judge(start, start + 2));
  }
  const share = (all, holds) => all.filter(holds).length / all.length;
  return {
    tested: share(verdicts, ({ test }) => test !== undefined),
    pairWinner: share(pairs, ({ winner }) => winner !== undefined),
    anyWinner: share(verdicts, ({ winner }) => winner !== undefined),
    firstWins: share(verdicts, ({ winner }) => winner === "l0"),
    anyWorse: share(verdicts, ({ amongBest }) => amongBest.length < world.count),
  };
}
