// Runs experiments on iris through the built package, whose worker threads cannot load TypeScript.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readDataset } from "@mlee/formats";
import { createLocalExecutor, importRegistry, planExperiment, runExperiments } from "@mlee/runner";
import { onTestFinished } from "vitest";

const urlOf = (path) => new URL(path, import.meta.url).href;
export const modules = ["../../learners/dist/index.js", "../../filters/dist/index.js", "unruly-plugin.mjs"].map(urlOf);
export const registry = await importRegistry(modules);
const iris = await readDataset(fileURLToPath(urlOf("../../../examples/iris.arff")));

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "mlee-runner-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function localExecutor(options) {
  const executor = createLocalExecutor({ modules, jobs: 2, ...options });
  onTestFinished(() => executor.close());
  return executor;
}

/** Three folds. `tasks` are those that this run has recorded. */
export async function run(request, { outdir = scratch(), executor = localExecutor(), scripts, ...options } = {}) {
  const method = { method: "cv", folds: 3 };
  const plan = planExperiment(iris, { stem: "iris", method, ...request }, { registry, scripts });
  const tasks = [];
  const onProgress = (progress) => {
    if (progress.last) tasks.push(progress.last);
    options.onProgress?.(progress);
  };
  const [result] = await runExperiments([plan], { ...options, outdir, executor, onProgress });
  return { ...result, plan, tasks, outdir, read: (ending) => readFileSync(`${result.prefix}${ending}`, "utf8") };
}

/** The text of every file but the log, without the times. */
export function filesOf(folder) {
  const names = readdirSync(folder).filter((name) => !name.endsWith(".log"));
  const text = (name) => readFileSync(join(folder, name), "utf8").replace(/^(Start|End|\w+time)\b(.*?): .*$/gm, "$1$2");
  return Object.fromEntries(names.map((name) => [name, text(name)]));
}
