import type { Registry } from "@mlee/core-data";
import type { LearningTask } from "@mlee/runner";
import { prepareData } from "@mlee/runner/internal";
import { chooseAttributes, chooseAttributesPerFold, type SelectionMethod } from "@mlee/selection";
import { type Command, Option } from "commander";
import { collect, seedNumber, specOption, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { note, print, printJson } from "../../output.ts";
import { configure } from "../../setup/configure.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { foldsAsJson, foldsAsText, type Subject, selectionAsJson, selectionAsText } from "./answer.ts";

interface SelectFlags extends InputFlags, SetupFlags {
  readonly evaluator?: string;
  readonly search?: string;
  readonly top?: number;
  readonly cv?: number;
  readonly splits?: "weka";
  readonly seed: number;
  readonly target?: string;
  readonly ignore?: readonly string[];
  readonly task?: LearningTask;
  readonly json?: boolean;
}

const DEFAULT_FOLDS = 10;

function methodOf(registry: Registry, { evaluator, search, top }: SelectFlags): SelectionMethod {
  return {
    evaluator: evaluator === undefined ? undefined : configure(registry, "evaluator", evaluator),
    search: search === undefined ? undefined : configure(registry, "selector", search),
    top,
  };
}

/** Attributes are numbered as in the file, whatever has been left out. */
async function readSubject(source: string, flags: SelectFlags): Promise<Subject> {
  const { target, ignore, task } = flags;
  const table = await openInput(source, flags);
  const whole = await table.read();
  const data = prepareData(whole, { target, ignore, task, declaresTypes: table.declaresTypes, onNote: note });
  const numbers = new Map(whole.attributes.map(({ name }, at) => [name, at + 1]));
  return { data, numbers: data.attributes.map(({ name }, at) => numbers.get(name) ?? at + 1) };
}

async function select(source: string, flags: SelectFlags): Promise<void> {
  const method = methodOf(await loadRegistry(flags), flags);
  const subject = await readSubject(source, flags);
  const { seed, cv, splits, json } = flags;
  if (cv === undefined && splits === undefined) {
    const selection = chooseAttributes(subject.data, method, { seed });
    return json ? printJson(selectionAsJson(subject, selection)) : print(selectionAsText(subject, selection));
  }
  const options = { folds: cv ?? DEFAULT_FOLDS, seed, wekaFolds: splits === "weka" };
  const perFold = chooseAttributesPerFold(subject.data, method, options);
  return json ? printJson(foldsAsJson(subject, perFold)) : print(foldsAsText(subject, perFold));
}

export function define(command: Command): void {
  command
    .argument("<data>", "the table")
    .addOption(
      specOption(
        "evaluator",
        "-E, --evaluator",
        'as in info-gain, relieff, cfs or "wrapper learner=nb"; see "mlee list evaluators"',
      ),
    )
    .addOption(
      specOption(
        "selector",
        "-S, --search",
        "ranker, greedy or best-first (default: the one that suits the evaluator)",
      ),
    )
    .option("--top <count>", "keep the best so many", wholeNumber(1))
    .option("--cv <folds>", "choose in each fold, and say how often each attribute was chosen", wholeNumber(2))
    .addOption(new Option("--splits <kind>", "use the folds of Weka's cross-validation").choices(["weka"]))
    .option("-s, --seed <number>", "for the folds and for samples", seedNumber, 1)
    .option("--target <name>", "the attribute to predict (default: the last)")
    .option("--ignore <names>", "attributes to leave out, as in id,3-5 (repeatable)", collect)
    .addOption(new Option("--task <kind>", "how to read the target").choices(["classification", "regression"]))
    .option("--json", "print JSON")
    .action(select);
  addInputOptions(addSetupOptions(command));
}
