import { crossValidatedLogLikelihood, evaluateClusters } from "@mlee/clusterers";
import { holdOut, withoutUnusableText } from "@mlee/clusterers/internal";
import { type Clusterer, type Dataset, MleeError, parseSpec, type Registry } from "@mlee/core-data";
import { type Command, Option } from "commander";
import { formulaGuardOption } from "../../destination.ts";
import { checkOutputs } from "../../files.ts";
import { collect, seedNumber, shareOfRows, specOption, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { note, print, printJson } from "../../output.ts";
import { configure } from "../../setup/configure.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { drawTo, openModelFile, saveTo } from "../models/files.ts";
import { type Answer, answerAsJson, answerAsText } from "./answer.ts";
import { type AssignmentFlags, keptColumns, writeAssignments, writeNewick } from "./exports.ts";
import { type ColumnFlags, readRowsFor, readTest, withChosenColumns } from "./tables.ts";

interface ClusterFlags extends ColumnFlags, AssignmentFlags, InputFlags, SetupFlags {
  readonly clusterer?: string;
  readonly filter?: readonly string[];
  readonly model?: string;
  readonly test?: string;
  readonly holdout?: number;
  readonly cv?: number;
  readonly output?: string;
  readonly assignments?: string;
  readonly newick?: string;
  readonly graph?: string;
  readonly silhouetteRows?: number;
  readonly seed: number;
  readonly json?: boolean;
}

/** The filters become part of the clusterer, so that a saved model and each fold pass their rows through them. */
function clustererOf(registry: Registry, { clusterer, filter: specs = [] }: ClusterFlags): Clusterer {
  if (clusterer === undefined) {
    const choice = 'choose a clusterer, as in -C "kmeans k=3", or a saved one with --model';
    throw new MleeError("usage", `${choice}; "mlee list clusterers" shows them`);
  }
  const filtered = registry.get("clusterer", "filtered").definition;
  const filters = specs.map((spec) => configure(registry, "filter", spec));
  const { algorithm } = parseSpec(registry, "clusterer", clusterer);
  return filters.reduceRight((base, filter) => filtered({ filter, base }) as Clusterer, algorithm);
}

function crossValidate(
  clusterer: Clusterer,
  data: Dataset,
  { cv: folds, seed }: ClusterFlags,
): Answer["crossValidation"] {
  if (folds === undefined) return undefined;
  return { folds, logLikelihood: crossValidatedLogLikelihood(clusterer, data, { folds, seed }) };
}

async function fitModel(source: string, registry: Registry, flags: ClusterFlags): Promise<Answer> {
  const { seed, silhouetteRows } = flags;
  const clusterer = clustererOf(registry, flags);
  const whole = await (await openInput(source, flags)).read();
  // It refuses an unknown name before the work starts.
  keptColumns(whole, flags);
  const data = withoutUnusableText(withChosenColumns(whole, flags), clusterer, note);
  const split = flags.holdout === undefined ? undefined : holdOut(data, flags.holdout, seed);
  const train = split?.train ?? data;
  const testData = flags.test === undefined ? split?.test : await readTest(flags.test, flags, data, whole);
  const crossValidation = crossValidate(clusterer, train, flags);
  const model = clusterer.fit(train, { seed });
  if (flags.output !== undefined) await saveTo(flags.output, { kind: "clusters", model });
  const training = evaluateClusters(model, train, { seed, silhouetteRows });
  const test = testData && evaluateClusters(model, testData, { train, seed, silhouetteRows });
  const assignments = split === undefined ? training.assignments : Array.from(model.assign(data));
  return { model, whole, assignments, training, test, testRows: split?.testRows, crossValidation };
}

async function applyModel(source: string, file: string, registry: Registry, flags: ClusterFlags): Promise<Answer> {
  const { model } = await openModelFile(file, registry, "clusters");
  const whole = await readRowsFor(model, source, flags);
  // No evaluation is printed beside the CSV.
  if (flags.assignments === "-") return { model, whole, assignments: Array.from(model.assign(whole)) };
  const { seed, silhouetteRows } = flags;
  const test = evaluateClusters(model, withChosenColumns(whole, flags), { seed, silhouetteRows });
  return { model, whole, assignments: test.assignments, test };
}

function checkFlags(source: string, flags: ClusterFlags): void {
  const { assignments, json, memberships, keep } = flags;
  if (assignments === undefined && (memberships || keep !== undefined)) {
    throw new MleeError("usage", `${memberships ? "--memberships" : "--keep"} needs --assignments FILE`);
  }
  if (assignments === "-" && json) {
    throw new MleeError("usage", "--json and --assignments - would both write to standard output; name a file");
  }
  const outputs = [flags.output, assignments === "-" ? undefined : assignments, flags.newick, flags.graph];
  checkOutputs(outputs, [source, flags.test, flags.model]);
}

async function cluster(source: string, flags: ClusterFlags): Promise<void> {
  checkFlags(source, flags);
  const registry = await loadRegistry(flags);
  const answer = await (flags.model === undefined
    ? fitModel(source, registry, flags)
    : applyModel(source, flags.model, registry, flags));
  if (flags.json) printJson(answerAsJson(answer, flags.seed));
  else if (flags.assignments !== "-") print(answerAsText(answer));
  if (flags.assignments !== undefined) await writeAssignments(flags.assignments, answer, flags);
  if (flags.newick !== undefined) writeNewick(flags.newick, answer.model);
  if (flags.graph !== undefined) drawTo(flags.graph, answer.model);
}

export function define(command: Command): void {
  const model = new Option("-m, --model <file>", "assign the rows by a saved model, in place of fitting one");
  const holdout = new Option(
    "--holdout <fraction>",
    "keep this share of the rows out of the fitting, and evaluate on it",
  );
  command
    .argument("<data>", 'a file, a C4.5 stem, a URL, or "-" for standard input')
    .addOption(
      specOption("clusterer", "-C, --clusterer", 'as in "kmeans k=3" or em; "mlee list clusterers" shows them all'),
    )
    .addOption(
      specOption("filter", "-p, --filter", "a filter to fit before the clusterer (repeatable)").argParser(collect),
    )
    .addOption(model.conflicts(["clusterer", "filter", "test", "holdout", "cv", "output", "ignore"]))
    .option("--target <name>", "classes that are not clustered by, but compared with the clusters (default: none)")
    .option("--ignore <names>", "attributes to leave out, as names or ranges such as id,3-5", collect)
    .option("--test <file>", "evaluate on this table too")
    .addOption(holdout.argParser(shareOfRows).conflicts("test"))
    .option("--cv <folds>", "cross-validate the log-likelihood, for em", wholeNumber(2))
    .option("--silhouette-rows <count>", "the most rows that the silhouette compares (default: 1000)", wholeNumber(0))
    .option("-o, --output <model>", "save the model; as XML if the name ends in .xml")
    .option("--assignments <file>", 'write each row\'s cluster as CSV; "-" prints that in place of the report')
    .option("--memberships", "add a column p_CLUSTER for each cluster to that CSV")
    .option("--keep <columns>", "copy these columns of the data to it, as in id,3-5 or first-last", collect)
    .addOption(formulaGuardOption())
    .option("--newick <file>", "write the whole tree of hierarchical in Newick's notation")
    .option("--graph <file>", "write the tree of hierarchical or cobweb in Graphviz's DOT language")
    .option("-s, --seed <number>", "the seed of all random choices", seedNumber, 1)
    .option("--json", "print JSON");
  addInputOptions(addSetupOptions(command)).action(cluster);
}
