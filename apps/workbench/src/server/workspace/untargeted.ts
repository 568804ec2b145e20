// For commands that take no --task, and a target only if they are to use one.
import type { WorkbenchSetup } from "../contract.ts";
import { markOf } from "../shell.ts";
import { type CommandInput, fileStemOf } from "./commands.ts";

/** The same table with no `--target` or `--task` among its words. A target whose type was changed goes through a file. */
export function untargeted<Input extends CommandInput>(input: Input, name: string, setup: WorkbenchSetup): Input {
  const { before, data, task } = input;
  // The words come in pairs, and an attribute may be named like a flag.
  const pairs = task.flatMap((flag, at) => (at % 2 === 0 ? [[flag, task[at + 1]]] : []));
  const ignoring = pairs.filter(([flag]) => flag === "--ignore").flat();
  if (!pairs.some(([flag]) => flag === "--task")) return { ...input, task: ignoring };
  const targeting = pairs.filter(([flag]) => flag !== "--ignore").flat();
  const words = ["filter", ...data, ...targeting, "-F", "identity", ...setup.flags];
  const file = `${fileStemOf(name)}-${markOf(...before, words)}.arff`;
  return { ...input, before: [...before, [...words, "-o", file]], data: [file], task: ignoring };
}
