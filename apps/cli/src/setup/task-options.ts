import type { LearningTask } from "@mlee/runner";
import type { PrepareOptions } from "@mlee/runner/internal";
import { type Command, Option } from "commander";
import { collect } from "../flag-values.ts";

export interface TaskFlags {
  readonly target?: string;
  readonly ignore?: readonly string[];
  readonly task?: LearningTask;
  readonly regr?: boolean;
}

export function addTaskOptions(command: Command): Command {
  return command
    .option("--target <name>", "the attribute to predict (default: the last)")
    .option("--ignore <names>", "attributes to leave out, as names or ranges such as id,3-5", collect)
    .addOption(
      new Option("--task <task>", "by default the target's type decides").choices(["classification", "regression"]),
    )
    .addOption(new Option("--regr", "the same as --task regression").conflicts("task"));
}

/** What the flags mean for `prepareData`. */
export function taskOptionsOf({ target, ignore, task, regr }: TaskFlags): PrepareOptions {
  return { target, ignore, task: regr ? "regression" : task };
}
