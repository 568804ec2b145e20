// How a command is told which experiments to look at.
import { resolve } from "node:path";
import { MleeError } from "@mlee/core-data";
import { findExperiments } from "@mlee/results";
import type { Command } from "commander";
import { collect } from "../../flag-values.ts";

export interface ExperimentFlags {
  readonly filestem?: readonly string[];
  readonly regr?: boolean;
  readonly json?: boolean;
}

export function addExperimentArguments(command: Command): Command {
  return command
    .argument("[experiments...]", "output folders, result files, or their stems with the seed, as in iris_1")
    .option("-f, --filestem <stem>", "the same as an argument", collect)
    .option("--regr", "the target is numeric; needed only for files that mlee did not write")
    .option("--json", "print JSON");
}

/** The prefix of each, once, however it was named. */
export function namedExperiments(paths: readonly string[], { filestem = [] }: ExperimentFlags = {}): string[] {
  if (paths.length + filestem.length === 0) throw new MleeError("usage", "give an output folder, such as mlee-results");
  const prefixes = [...paths, ...filestem].flatMap(findExperiments);
  return [...new Map(prefixes.map((prefix) => [resolve(prefix), prefix])).values()];
}
