import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { MleeError } from "@mlee/core-data";
import { checkOutputs } from "@mlee/jobs";
import type { Command } from "commander";

const RESULT_FILE = /\.(?:results|stats|log|dct|rows|targets|weights|pred|prob|request\.json)$/i;

export function addResultPaths(command: Command): Command {
  return command.argument("[files...]", "result files, or folders that hold them", ["mlee-results"]);
}

function resultFilesAt(path: string): string[] {
  const folder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path);
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) =>
    RESULT_FILE.test(name) ? join(folder, name) : [],
  );
}

/** For a command that reads the results at `paths`. With `-o *.stats` the shell would make the first of them the output. */
export function checkResultOutputs(
  outputs: readonly (string | undefined)[],
  paths: readonly string[],
  otherInput?: string,
): void {
  const file = outputs.find((output) => RESULT_FILE.test(output ?? ""));
  if (file !== undefined)
    throw new MleeError("usage", "cannot write: it is named like a result file; choose another name", { file });
  checkOutputs(outputs, [
    otherInput,
    ...(outputs.some((output) => existsSync(output ?? "")) ? paths.flatMap(resultFilesAt) : []),
  ]);
}
