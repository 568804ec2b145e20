// What users store with a release, and the commands with which they come back to it.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../workspace.js";

export const RELEASES = join(root, "scripts/test/fixtures/releases");

/** Standard output. A failure throws. */
export function mlee(args, cwd) {
  const run = spawnSync(process.execPath, [join(root, "apps/cli/bin/mlee.js"), ...args], { cwd, encoding: "utf8" });
  if (run.status !== 0) throw new Error(`mlee ${args.join(" ")} ended with ${run.status}:\n${run.stderr}`);
  return run.stdout;
}

export const CONFIG = {
  version: 1,
  learners: { classification: ["c45 minLeaf=3", "nb"], regression: ["linear", "knn k=3"] },
  outdir: "results",
};

/** With `CONFIG`. Given again, it must find nothing left to do. */
export const EXPERIMENT = ["run", "classes.arff", "numbers.arff", "--cv", "2", "--no-report"];

export const STORING = [
  EXPERIMENT,
  ["train", "classes.arff", "-p", "impute", "-l", "c45", "-o", "model.mlee"],
  ["model", "model.mlee", "-o", "model.xml"],
  ["setup", "-p", "normalise", "-l", "knn k=3", "-o", "setup.xml"],
  ["advise", "--from", "results", "--add-to", "base.jsonl"],
];

const fields = (...names) => names.flatMap((name) => ["-f", name]);

/** Each prints what its files hold, in a form that programs read. */
export const READING = [
  ["results", "results", ...fields("%DS", "%LA", "stats.Error", "results.DBSize", "dct.Nr_examples")],
  ["compare", "results/classes_1", "--format", "csv"],
  ["predict", "model.mlee", "classes.arff", "--probabilities"],
  ["predict", "model.xml", "classes.arff", "--probabilities"],
];
