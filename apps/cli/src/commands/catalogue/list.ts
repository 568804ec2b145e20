import { type AlgorithmFacts, factsOf, MleeError, withoutJavaPackage } from "@mlee/core-data";
import { didYouMean, formatTable, listOf, quote } from "@mlee/core-data/text";
import { catalogueOf } from "@mlee/jobs";
import { type Catalogue, programNames } from "@mlee/runner";
import { Argument, type Command } from "commander";
import { naming } from "../../flag-values.ts";
import { print, printJson } from "../../output.ts";
import { addCatalogueOptions, loadSetup, type SetupFlags } from "../../setup/index.ts";
import { plural } from "./kinds.ts";

function predicts({ capabilities }: AlgorithmFacts): string {
  if (capabilities === undefined) return "as its base";
  const targets = capabilities.targets ?? [];
  return [targets.includes("nominal") && "classes", targets.includes("numeric") && "numbers"]
    .filter(Boolean)
    .join(", ");
}

function section(kind: string, algorithms: readonly AlgorithmFacts[]): string {
  const rows = algorithms.map((facts) => {
    const aliases = [...new Set(facts.aliases.map(withoutJavaPackage))];
    const summary = aliases.length === 0 ? facts.summary : `${facts.summary} (${aliases.join(", ")})`;
    return [`  ${facts.name}`, ...(kind === "learner" ? [predicts(facts)] : []), summary];
  });
  return `${kind[0].toUpperCase()}${plural(kind).slice(1)}\n${formatTable(rows, "l")}`;
}

function programSection(catalogue: Catalogue): string {
  const uses = { cla: "learners of classes", rla: "learners of numbers", cpa: "preprocessors", cma: "landmarkers" };
  const rows = Object.entries(uses).flatMap(([code, use]) => {
    const names = programNames(catalogue, `run_${code}_`);
    return names.length === 0 ? [] : [[`  ${use}`, names.join(", ")]];
  });
  return `Interface programs\n${formatTable(rows, "l")}`;
}

async function list(wanted: string | undefined, flags: SetupFlags & { json?: boolean }): Promise<void> {
  const catalogue = catalogueOf(await loadSetup(flags), flags.scripts);
  const all = catalogue.registry.definitions.map(factsOf).sort((a, b) => (a.name < b.name ? -1 : 1));
  const known = [...new Set(["learner", ...all.map((facts) => facts.kind)])];
  const kinds = known.filter((kind) => wanted === undefined || wanted === kind || wanted === plural(kind));
  if (wanted !== undefined && kinds.length === 0) {
    const hint = didYouMean(wanted, known.map(plural)) || ` There are ${listOf(known.map(plural))}.`;
    throw new MleeError("usage", `there is no kind of algorithm ${quote(wanted)}.${hint}`);
  }
  const ofKind = (kind: string): AlgorithmFacts[] => all.filter((facts) => facts.kind === kind);
  if (flags.json) return printJson(kinds.flatMap(ofKind));
  const sections = kinds.map((kind) => section(kind, ofKind(kind)));
  if (wanted === undefined) sections.push(programSection(catalogue));
  print([...sections, '"mlee help NAME" gives an algorithm\'s options.'].join("\n\n"));
}

export function define(command: Command): void {
  command
    .addArgument(naming("kind", new Argument("[kind]", "only this kind, such as learners")))
    .option("--json", "print JSON");
  addCatalogueOptions(command).action(list);
}
