import { Option } from "commander";

/** METAL's way to name the task. */
export function regressionOption(): Option {
  return new Option("--regr", "the same as --task regression").conflicts("task").implies({ task: "regression" });
}
