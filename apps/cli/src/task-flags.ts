import { type Command, Option } from "commander";

/** METAL's way to name the task. */
export function addRegressionFlag(command: Command): Command {
  return command
    .addOption(new Option("--regr", "the same as --task regression").conflicts("task"))
    .hook("preAction", () => {
      if (command.getOptionValue("regr")) command.setOptionValueWithSource("task", "regression", "cli");
    });
}
