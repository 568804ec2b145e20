import type { Command } from "commander";
import { checkOutputs } from "../../files.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { saveTo } from "./files.ts";
import { addStepOptions, chooseSteps, type StepFlags } from "./steps.ts";

interface SaveSetupFlags extends StepFlags, SetupFlags {
  readonly output: string;
}

async function saveSetup(flags: SaveSetupFlags): Promise<void> {
  checkOutputs([flags.output], [flags.setup]);
  const { filters, learner } = await chooseSteps(await loadRegistry(flags), flags);
  await saveTo(flags.output, { kind: "setup", filters, algorithm: learner });
}

export function define(command: Command): void {
  addStepOptions(command).requiredOption(
    "-o, --output <file>",
    'for "mlee train --setup"; XML if the name ends in .xml',
  );
  addSetupOptions(command).action(saveSetup);
}
