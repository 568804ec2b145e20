// The learners that most work is done with, beside the fastest programs for them. bench/peers has the same settings.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Contender, Job, Peer, Suite } from "../job.ts";
import { execute } from "../measure.ts";
import { mlee, python, rscript } from "../peers.ts";
import type { TableName, Tables } from "../tables.ts";
import { experiment } from "./experiment.ts";

/** A real table, or a number of generated rows. */
type Source = TableName | number;
type Task = "classes" | "numbers";

interface Rival extends Pick<Peer, "name" | "target"> {
  command(...args: string[]): string[];
}

const GBM = "gbm earlyStopping=off";
/** The peers split a node however small its variance is. */
const FOREST = "forest minVariance=0";
const HELD_OUT_ROWS = 50_000;

function inPython(name: string, learner: string, target: number): Rival {
  return { name, target, command: (...args) => python("learn.py", learner, ...args) };
}

function boosters(target: number): Rival[] {
  return [inPython("LightGBM", "lightgbm", target), inPython("XGBoost", "xgboost", target)];
}

const FORESTS: readonly Rival[] = [
  inPython("scikit-learn", "forest", 5),
  { name: "ranger", target: 2, command: (...args) => rscript("ranger.R", ...args) },
];

function scikit(estimator: string): Rival[] {
  return [inPython("scikit-learn", estimator, 2)];
}

function titleOf(spec: string, action: string, source: Source): string {
  const table = typeof source === "number" ? `${source.toLocaleString("en")} generated` : source;
  return `${spec.split(" ")[0]}, ${action}, ${table}`;
}

function taskOf(source: Source): Task {
  return source === "diamonds" ? "numbers" : "classes";
}

function linesOf(text: string): string[] {
  return text.trimEnd().split(/\r?\n/);
}

/** A file with each row's fold in mlee, as one byte, so that the peers' errors are those of the same test rows. */
function foldsOf(file: string, tables: Tables): Promise<string> {
  return tables.made(`${basename(file)}.folds`, (path) => {
    const folder = `${path}-results`;
    execute(mlee("run", file, "-l", "majority", "--cv", "10", "--no-report", "--no-dct", "--outdir", folder));
    const names = readdirSync(folder).filter((name) => name.endsWith(".rows"));
    const folds = names.map((name) => linesOf(readFileSync(join(folder, name), "utf8")));
    const bytes = new Uint8Array(folds.flat().length);
    for (const [fold, rows] of folds.entries()) for (const row of rows) bytes[Number(row)] = fold;
    writeFileSync(path, bytes);
  });
}

function tenFold(spec: string, source: Source, rivals: readonly Rival[]): Job {
  return {
    title: titleOf(spec, "10-fold", source),
    async contenders(tables): ReturnType<Job["contenders"]> {
      const file = await (typeof source === "number" ? tables.normal(source) : tables.table(source));
      const args = [taskOf(source), "validate", file, await foldsOf(file, tables)];
      return {
        mlee: experiment(file, "-l", spec, "--cv", "10"),
        peers: rivals.map((rival) => ({ ...rival, command: rival.command(...args), result: Number.parseFloat })),
      };
    },
  };
}

/** The error of the first column of a CSV file of predictions, against the last column of a table. */
function errorOf(folder: string, table: string, task: Task): number {
  const predicted = linesOf(readFileSync(join(folder, "predicted.csv"), "utf8")).slice(1);
  const rows = linesOf(readFileSync(table, "utf8")).slice(-predicted.length);
  let sum = 0;
  for (const [at, line] of rows.entries()) {
    const truth = line
      .slice(line.lastIndexOf(",") + 1)
      .replace(/["']/g, "")
      .trim();
    const [prediction] = predicted[at].split(",");
    sum += task === "numbers" ? (Number(prediction) - Number(truth)) ** 2 : Number(prediction !== truth);
  }
  return task === "numbers" ? Math.sqrt(sum / rows.length) : sum / rows.length;
}

/** The commands with which a side trains and saves a model, and applies it. */
interface Steps {
  train(file: string): string[];
  predict(model: string, file: string): string[];
}

function ourSteps(spec: string): Steps {
  return {
    train: (file) => mlee("train", file, "-l", spec, "--no-estimate", "-o", "model"),
    predict: (model, file) => mlee("predict", model, file, "-o", "predicted.csv"),
  };
}

function stepsOf({ command }: Rival, task: Task): Steps {
  return {
    train: (file) => command(task, "train", file, "model"),
    predict: (model, file) => command(task, "predict", file, model, "predicted.csv"),
  };
}

function train(spec: string, source: Source, rivals: readonly Rival[]): Job {
  const task = taskOf(source);
  return {
    title: titleOf(spec, "train", source),
    async contenders(tables): ReturnType<Job["contenders"]> {
      const [file, heldOut] =
        typeof source === "number"
          ? [await tables.normal(source), await tables.normal(HELD_OUT_ROWS, 2)]
          : await tables.heldOut(source);
      const side = (steps: Steps): Contender => ({
        command: steps.train(file),
        result(_, folder): number {
          execute(steps.predict("model", heldOut), folder);
          return errorOf(folder, heldOut, task);
        },
      });
      return {
        mlee: side(ourSteps(spec)),
        peers: rivals.map((rival) => ({ ...rival, ...side(stepsOf(rival, task)) })),
      };
    },
  };
}

function predict(spec: string, rows: number, rivals: readonly Rival[]): Job {
  return {
    title: titleOf(spec, "predict from CSV to CSV", rows),
    async contenders(tables): ReturnType<Job["contenders"]> {
      const [trainFile, file] = [await tables.normal(HELD_OUT_ROWS, 2), await tables.normal(rows)];
      const side = (steps: Steps): Contender => ({
        setUp: steps.train(trainFile),
        command: steps.predict("../model", file),
        result: (_, folder) => errorOf(folder, file, "classes"),
      });
      const peers = rivals.map((rival) => ({ ...rival, ...side(stepsOf(rival, "classes")) }));
      return { mlee: side(ourSteps(spec)), peers };
    },
  };
}

export const targets: Suite = {
  name: "targets",
  resultName: "error",
  jobs: [
    tenFold(GBM, "credit", boosters(2.5)),
    tenFold(GBM, "diamonds", boosters(2)),
    tenFold(GBM, 100_000, boosters(2)),
    train(GBM, 500_000, boosters(1.5)),
    train(GBM, "letter", boosters(2)),
    predict(GBM, 500_000, [inPython("LightGBM and pandas", "lightgbm", 2)]),
    tenFold(FOREST, "credit", FORESTS),
    train(FOREST, "diamonds", FORESTS),
    train(FOREST, 100_000, FORESTS),
    tenFold("logistic", 100_000, scikit("logistic")),
    tenFold("logistic", "optdigits", scikit("logistic")),
    tenFold("mlp-adam epochs=30", "optdigits", scikit("mlp")),
    tenFold("svm kernel=rbf gamma=0.5", "optdigits", scikit("rbf")),
    train("svm kernel=rbf gamma=0.5", "magic", scikit("rbf")),
  ],
};
