import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isMleeError } from "@mlee/core-data";
import {
  COMPARISON_WRITERS,
  compareExperiments,
  compareHosts,
  formatResultTable,
  inspectExperiment,
  judgeExperiment,
  queryResults,
  readExperiment,
  readHostFactors,
} from "@mlee/results";
import { ExperimentStore, finishExperiment } from "@mlee/results/store";
import { inputOf, onDisk } from "./inputs.js";

const NAME = "a_1";
const FOLDS = [0, 1].map((fold) => ({
  repeat: 0,
  fold,
  rows: Int32Array.of(fold, 2 + fold, 4 + fold),
  truth: { actual: Float64Array.of(0, 1, fold), weights: fold === 0 ? Float64Array.of(1, 2, 0.5) : undefined },
}));

const setupFor = (classes) => ({
  classes,
  folds: FOLDS,
  specs: new Map(["c45", "nb"].map((label) => [label, `${label} x=1`])),
  lines: {
    ...{ Filestem: "a", DBSize: 6, Attributes: 3, Target: "y", Estimation: "2-fold cross-validation" },
    ...{ DataHash: "d", SplitsHash: "s", TestTrainRatio: 1, Host: "h", Start: "2024-01-31T12:00:00Z", Notes: '["n"]' },
  },
});

function recordTask(store, classes, label, { repeat, fold }) {
  const values = Float64Array.of(0, Number(label === "nb"), 1);
  const chances = [...values].flatMap((value) => (value === 0 ? [0.75, 0.25] : [0.25, 0.75]));
  const predictions = { values, probabilities: classes.length > 0 ? Float64Array.from(chances) : undefined };
  const figures = Object.entries({ Traintime: 1.5, Testtime: 0.25 });
  store.record({ label, repeat, fold, status: "ok", host: "h", figures }, predictions);
  return predictions;
}

/** The files of an experiment that has ended, or that died before it could. */
async function experimentFiles(classes, hasEnded) {
  const folder = mkdtempSync(join(tmpdir(), "mlee-fuzz-"));
  const setup = setupFor(classes);
  const store = await ExperimentStore.open(join(folder, NAME), setup, "resume");
  store.begin();
  for (const fold of FOLDS) store.writeFold(fold, fold.rows, fold.truth);
  const scores = [...setup.specs.keys()].map((label) => [
    label,
    FOLDS.map((fold) => recordTask(store, classes, label, fold)),
  ]);
  if (hasEnded) finishExperiment(store, classes, FOLDS, new Map(scores));
  store.close();
  const textOf = (name) => readFileSync(join(folder, name), "utf8").replace(/^End: .*/m, "End: 2024-01-31T12:00:09Z");
  const names = readdirSync(folder).sort();
  const files = inputOf(Object.fromEntries(names.map((name) => [name, textOf(name)])));
  rmSync(folder, { recursive: true });
  return files;
}

/** Takes every step, also after one has refused, and then passes the first refusal on. */
async function each(steps) {
  const refusals = [];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      if (!isMleeError(error)) throw error;
      refusals.push(error);
    }
  }
  if (refusals.length > 0) throw refusals[0];
}

function judge(prefix, detail) {
  const record = readExperiment(prefix, { detail });
  judgeExperiment(record);
  for (const write of Object.values(COMPARISON_WRITERS)) write(compareExperiments([record]), true);
}

async function resume(prefix, classes) {
  const store = await ExperimentStore.open(prefix, setupFor(classes), "resume");
  try {
    store.begin();
    for (const label of store.specs.keys()) for (const fold of FOLDS) store.predictions(label, fold, 3);
  } finally {
    store.close();
  }
}

const CLASSES = ["no", "yes"];
const isLines = (name) => /\.(?:results|stats|journal)$/.test(name);

function experimentTarget(mayChange) {
  return {
    mayChange,
    samples: () =>
      Promise.all([experimentFiles(CLASSES, true), experimentFiles([], true), experimentFiles(CLASSES, false)]),
    run(input, folder) {
      const prefix = join(onDisk(input, folder), NAME);
      return each([
        ...["full", "predictions", "measures"].map((detail) => () => judge(prefix, detail)),
        () => inspectExperiment(prefix),
        () => resume(prefix, `${NAME}_0_nb.prob` in input ? CLASSES : []),
      ]);
    },
  };
}

const queries = {
  async samples() {
    const files = Object.entries(await experimentFiles(CLASSES, true)).filter(([name]) => isLines(name));
    const others = inputOf({
      [`${NAME}.dct`]: "FormatVersion: 1\nSkew a: 0.5\nSkew b: 1 2 ?\n",
      factors: "FormatVersion: 1\nReference: h\nFactor h 20240101 20241231: 1.5\n",
      fields:
        "%DS\nACC(stats.Error)\nMAX(dct.Skew.*)\nAVG(results.T[[:alpha:]]+time \\S+ \\d+ \\d+)\nresults.Traintime",
    });
    return [{ ...Object.fromEntries(files), ...others }];
  },
  run(input, parent) {
    const folder = onDisk(input, parent);
    const fields = String(input.fields).split("\n");
    const query = async (breakup) => {
      const hostFactors = readHostFactors(join(folder, "factors"));
      formatResultTable(await queryResults([folder], { fields, breakup, hostFactors, relativeTo: "nb" }));
    };
    return each([
      ...["ds", "la", "lapair", "foldla"].map((breakup) => () => query(breakup)),
      () => compareHosts([folder], { reference: "h" }),
    ]);
  },
};

export const resultTargets = {
  "result-lines": experimentTarget(isLines),
  "fold-files": experimentTarget((name) => !isLines(name)),
  queries,
};
