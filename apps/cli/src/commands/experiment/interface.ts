import { type Dataset, MleeError, toWord } from "@mlee/core-data";
import { readDataset, writeWhole } from "@mlee/formats";
import { catalogueOf, checkOutputs } from "@mlee/jobs";
import { formatLines } from "@mlee/results";
import { createLocalExecutor, resolveStep, taskOf } from "@mlee/runner";
import type { Command } from "commander";
import { note, print } from "../../output.ts";
import { addCatalogueOptions, loadSetup, type SetupFlags } from "../../setup/index.ts";
import { interruptibly } from "./interrupt.ts";
import { writePredictionFiles } from "./prediction-files.ts";
import { addProtocolOptions, type ProtocolFlags } from "./protocol-options.ts";

type InterfaceFlags = ProtocolFlags & SetupFlags;

function flagWords(flags: Readonly<Record<string, string | boolean | undefined>>): string[] {
  return Object.entries(flags).flatMap(([flag, value]) =>
    typeof value === "string" ? [flag, value] : value ? flag : [],
  );
}

async function runOnce(name: string, flags: InterfaceFlags): Promise<void> {
  const { istem, cpulimit, kmodel, tmppath, nopgm, portable, noportable, keep, debug, verbose } = flags;
  checkOutputs([kmodel], [istem]);
  const setup = await loadSetup(flags);
  const catalogue = catalogueOf(setup, flags.scripts);
  const read = (ending: string): Promise<Dataset> => readDataset(`${istem}.${ending}`, { format: "c45" });
  const fold = { train: await read("data"), test: await read("test") };
  const phaseWords = flagWords({ "-a": flags.args, "-at": flags.at, "-ae": flags.ae }).map(toWord);
  const step = resolveStep(catalogue, "learner", taskOf(fold.train), [name, ...phaseWords].join(" "));
  if (step.refusal !== undefined) throw new MleeError("usage", step.refusal);
  if (step.standIn !== undefined) note(`${step.label}: ${step.standIn}`);
  if (verbose || debug || nopgm)
    note(`${nopgm ? "Not running" : "Running"} ${step.program?.name ?? step.spec} on ${istem}`);
  if (nopgm && step.program === undefined) return;

  const switches = {
    "-nopgm": nopgm,
    "-portable": portable,
    "-noportable": noportable,
    "-k": keep,
    "-d": debug,
    "-v": verbose,
  };
  const programFlags = flagWords({ "-kmodel": kmodel, "-tmppath": tmppath, ...switches });
  const executor = createLocalExecutor({
    ...catalogue,
    modules: setup.modules,
    jobs: 1,
    tmpdir: tmppath,
    keep,
    programFlags,
    revealTargets: true,
    onNote: note,
  });
  const job = { step, fold, stream: "1", cpuLimit: cpulimit, wantsModel: kmodel !== undefined };
  const outcome = await interruptibly("Stopped.", (signal) => executor.run(job, signal).finally(executor.close));
  if (outcome === undefined) return;
  if (outcome.output && (verbose || debug || nopgm || outcome.status !== "ok")) note(outcome.output);
  if (outcome.status !== "ok") {
    if (!nopgm) note(`${step.label}: ${outcome.status}: ${outcome.reason}`);
    process.exitCode = nopgm ? 0 : 1;
    return;
  }
  if (outcome.predictions !== undefined) writePredictionFiles(istem, fold.train, outcome.predictions);
  if (kmodel !== undefined && outcome.model !== undefined) writeWhole(kmodel, `${outcome.model}\n`);
  print(formatLines(outcome.figures).trimEnd());
}

export function define(command: Command): void {
  command.argument("<learner>", "a spec, or the name of an interface program");
  addCatalogueOptions(addProtocolOptions(command)).action(runOnce);
}
