import { didYouMean, formatTable, listOf, MleeError, quote, withoutJavaPackage } from "@mlee/core-data";
import type { Command } from "commander";
import { print, printJson } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { type AlgorithmFacts, factsOf } from "./facts.ts";

interface ListFlags extends SetupFlags {
  readonly json?: boolean;
}

function plural(kind: string): string {
  return kind.endsWith("ch") ? `${kind}es` : `${kind}s`;
}

function predicts({ capabilities }: AlgorithmFacts): string {
  const targets = capabilities?.targets ?? [];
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

async function list(wanted: string | undefined, flags: ListFlags): Promise<void> {
  const all = (await loadRegistry(flags)).definitions.map(factsOf).sort((a, b) => (a.name < b.name ? -1 : 1));
  const known = [...new Set(["learner", ...all.map((facts) => facts.kind)])];
  const kinds = known.filter((kind) => wanted === undefined || wanted === kind || wanted === plural(kind));
  if (wanted !== undefined && kinds.length === 0) {
    const hint = didYouMean(wanted, known.map(plural)) || ` There are ${listOf(known.map(plural))}.`;
    throw new MleeError("usage", `there is no kind of algorithm ${quote(wanted)}.${hint}`);
  }
  const ofKind = (kind: string): AlgorithmFacts[] => all.filter((facts) => facts.kind === kind);
  if (flags.json) return printJson(kinds.flatMap(ofKind));
  const sections = kinds.map((kind) => section(kind, ofKind(kind)));
  print([...sections, '"mlee help NAME" gives an algorithm\'s options.'].join("\n\n"));
}

export function define(command: Command): void {
  command.argument("[kind]", "only this kind, such as learners").option("--json", "print JSON");
  addSetupOptions(command).action(list);
}
