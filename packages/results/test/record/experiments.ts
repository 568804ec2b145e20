// Writes experiments through the store, as a run does, from predictions that the test makes up.
import { join } from "node:path";
import { ExperimentStore, finishExperiment } from "../../src/experiment/index.ts";
import { folderWith } from "../query/folder.ts";

export const FOLD_SIZE = 50;
export const newFolder = () => folderWith({});

/** About `mean` wrong rows in each of ten folds. */
export const around = (mean, turn = 0) =>
  Array.from({ length: 10 }, (_, fold) => mean + [0, 1, -1, 2, 0, -2, 1, 0, -1, 0][(fold + turn) % 10]);

/**
 * `learners` has, by label, the number of wrong rows in each fold, or the status of a task that gave no predictions.
 * With a numeric target, a wrong row is off by `scale`.
 */
export async function writeExperiment(folder, stem, learners, { seed = 1, lines, scale, spec = "" } = {}) {
  const classes = scale === undefined ? ["no", "yes"] : [];
  const foldCount = Object.values(learners)[0].length;
  const folds = Array.from({ length: foldCount }, (_, fold) => ({
    repeat: 0,
    fold,
    rows: Int32Array.from({ length: FOLD_SIZE }, (_, row) => fold * FOLD_SIZE + row),
    truth: { actual: Float64Array.from({ length: FOLD_SIZE }, (_, row) => row % 2), weights: undefined },
  }));
  const setup = {
    classes,
    folds,
    specs: new Map(Object.keys(learners).map((label) => [label, `${label}${spec}`])),
    lines: {
      Filestem: stem,
      DBSize: foldCount * FOLD_SIZE,
      Attributes: 3,
      Target: "y",
      DataHash: stem,
      Estimation: `${foldCount}-fold cross-validation`,
      SplitsHash: `seed ${seed}`,
      ...lines,
    },
  };
  const store = await ExperimentStore.open(join(folder, `${stem}_${seed}`), setup, "resume");
  store.begin();
  for (const fold of folds) store.writeFold(fold, fold.rows, fold.truth);
  const predictionsOf = (label, { repeat, fold, truth }, wrong) => {
    const task = {
      label,
      repeat,
      fold,
      host: "here",
      figures: [
        ["Traintime", label.length],
        ["Testtime", 0.5],
      ],
    };
    if (typeof wrong === "string") return void store.record({ ...task, status: wrong, reason: "a reason" });
    const missed = (value) => (scale === undefined ? 1 - value : value + scale);
    const values = truth.actual.map((value, row) => (row < wrong ? missed(value) : value));
    const chances = [...values].flatMap((value) => (value === 0 ? [0.75, 0.25] : [0.25, 0.75]));
    const predictions = { values, probabilities: scale === undefined ? Float64Array.from(chances) : undefined };
    store.record({ ...task, status: "ok" }, predictions);
    return predictions;
  };
  const scores = Object.entries(learners).map(([label, wrong]) => [
    label,
    folds.map((fold, at) => predictionsOf(label, fold, wrong[at])),
  ]);
  const record = finishExperiment(store, classes, folds, new Map(scores));
  store.close();
  return record;
}
