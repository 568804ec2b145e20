import { writeFileSync } from "node:fs";
import { classesOf, type Dataset, MleeError, toWord } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import { formatLines, formatProbabilities, formatValues } from "@mlee/results";
import { createLocalExecutor, type Outcome, resolveStep, taskOf } from "@mlee/runner";
import { type Command, Option } from "commander";
import { nonNegativeNumber } from "../../flag-values.ts";
import { note, print } from "../../output.ts";
import { addCatalogueOptions, type CatalogueFlags, catalogueOf } from "../../setup/catalogue.ts";
import { loadSetup } from "../../setup/index.ts";
import { interruptibly } from "./interrupt.ts";

interface InterfaceFlags extends CatalogueFlags {
  readonly istem: string;
  readonly args?: string;
  readonly at?: string;
  readonly ae?: string;
  readonly cpulimit: number;
  readonly kmodel?: string;
  readonly tmppath?: string;
  readonly nopgm?: boolean;
  readonly portable?: boolean;
  readonly noportable?: boolean;
  readonly keep?: boolean;
  readonly debug?: boolean;
  readonly verbose?: boolean;
}

function flagWords(flags: Readonly<Record<string, string | boolean | undefined>>): string[] {
  return Object.entries(flags).flatMap(([flag, value]) =>
    typeof value === "string" ? [flag, value] : value ? flag : [],
  );
}

function writePredictions(stem: string, train: Dataset, { predictions }: Outcome): void {
  if (predictions === undefined) return;
  const classes = classesOf(train);
  writeFileSync(`${stem}.pred`, formatValues(predictions.values, classes));
  if (predictions.probabilities)
    writeFileSync(`${stem}.prob`, formatProbabilities(predictions.probabilities, classes.length));
}

async function runOnce(name: string, flags: InterfaceFlags): Promise<void> {
  const { istem, cpulimit, kmodel, tmppath, nopgm, portable, noportable, keep, debug, verbose } = flags;
  const setup = await loadSetup(flags);
  const catalogue = catalogueOf(setup, flags);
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
  writePredictions(istem, fold.train, outcome);
  if (kmodel !== undefined && outcome.model !== undefined) writeFileSync(kmodel, `${outcome.model}\n`);
  print(formatLines(outcome.figures).trimEnd());
}

export function define(command: Command): void {
  command
    .argument("<learner>", "a spec, or the name of an interface program")
    .requiredOption("--istem <stem>", "reads STEM.names, .data and .test; writes STEM.pred and .prob")
    .option("-a, --args <text>", "the algorithm's arguments, for training and testing")
    .option("--at <text>", "its arguments for training")
    .option("--ae <text>", "its arguments for testing")
    .option("--cpulimit <seconds>", "CPU time; 0 for no limit", nonNegativeNumber, 0)
    .option("--kmodel <file>", "write the model here; a built-in's is its printed form")
    .option("--tmppath <dir>", "where temporary files go")
    .option("--nopgm", "check the files and the arguments, and do not learn")
    .addOption(new Option("--portable", "passed on to a program").conflicts("noportable"))
    .option("--noportable", "passed on to a program")
    .option("-k, --keep", "keep the temporary files")
    .option("-v, --verbose", "show what the learner prints")
    .option("-d, --debug", "as -v, and show the stack trace of an error");
  addCatalogueOptions(command).action(runOnce);
}
