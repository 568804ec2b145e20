import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Command } from "commander";

export function addResultPaths(command: Command): Command {
  return command.argument("[files...]", "result files, or folders that hold them", ["mlee-results"]);
}

/** `-o *.stats` would otherwise replace the first of the files that the user meant to read. */
export function checkOutputPath(flag: string, path: string | undefined): void {
  if (path === undefined || !/\.(results|stats|dct)$/i.test(path)) return;
  throw new MleeError(
    "usage",
    `${flag} would write to ${quote(path)}, which is named like a result file; choose another name`,
  );
}
