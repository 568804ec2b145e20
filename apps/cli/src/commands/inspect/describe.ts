import {
  capabilitiesNeeded,
  type Dataset,
  isMleeError,
  isSparse,
  missingCount,
  parseRange,
  totalWeight,
  withTarget,
} from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { chosenTarget, type Reading } from "@mlee/jobs";
import { type Decision, formatDecision } from "@mlee/preparation";
import { type LearningTask, type PrepareOptions, prepareTable, taskOf } from "@mlee/runner";
import { type Command, Option } from "commander";
import { collect, seedNumber, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, addSource, openInput } from "../../input.ts";
import { print, printJson } from "../../output.ts";
import type { CharacteristicsFlags } from "../advise/characteristics.ts";
import { type AttributeFacts, attributeFacts } from "./attribute-facts.ts";
import { attributeTables } from "./attribute-tables.ts";
import { barChart } from "./bar-chart.ts";
import { percentage, shortNumber, shortText } from "./display.ts";

interface DescribeFlags extends Reading, CharacteristicsFlags {
  readonly characteristics?: boolean;
  readonly bars?: boolean;
  readonly bins: number;
}

interface Findings {
  readonly prepared: Dataset;
  readonly task?: LearningTask;
  readonly decisions: readonly Decision[];
  readonly problem?: string;
}

const MAX_ATTRIBUTES = 100;
const TITLE_WIDTH = 50;

function missingCells(data: Dataset): number {
  return data.attributes.reduce((sum, _, index) => sum + missingCount(data, index), 0);
}

/** The table as `mlee run` would prepare it, or why it would not. */
function findingsOf(read: Dataset, data: Dataset, options: PrepareOptions): Findings {
  try {
    const { data: prepared, decisions } = prepareTable(read, options);
    return { prepared, task: taskOf(prepared), decisions };
  } catch (error) {
    if (!isMleeError(error)) throw error;
    return { prepared: data, decisions: [], problem: error.message };
  }
}

function findingsText({ task, decisions, problem }: Findings): string {
  if (task === undefined) return `mlee run would stop: ${problem}`;
  const heading = `For mlee run this is ${task}${decisions.length === 0 ? ", and needs no preparation." : ", prepared so:"}`;
  return [heading, ...decisions.map((decision) => `  ${formatDecision(decision)}`)].join("\n");
}

function overview(data: Dataset): string {
  const { relation, rowCount, attributes } = data;
  const types = new Map<string, number>();
  for (const { type } of attributes) types.set(type, (types.get(type) ?? 0) + 1);
  const byType = Array.from(types, ([type, count]) => `${count} ${type}`).join(", ");
  const missing = missingCells(data);
  const share = percentage(missing, rowCount * attributes.length);
  const facts = [
    countOf(rowCount, "row") + (data.weights === undefined ? "" : ` of total weight ${shortNumber(totalWeight(data))}`),
    countOf(attributes.length, "attribute") + (byType === "" ? "" : ` (${byType})`),
    missing === 0 ? "no missing values" : `${countOf(missing, "missing value")} (${share})`,
    ...(isSparse(data) ? ["sparse"] : []),
  ];
  return `${shortText(relation, TITLE_WIDTH)}: ${facts.join(", ")}`;
}

function chart(title: string, facts: AttributeFacts, data: Dataset, all: boolean): string {
  return [title + shortText(facts.name, TITLE_WIDTH), ...barChart(facts, data.rowCount, all)].join("\n");
}

function asText(
  data: Dataset,
  chosen: readonly number[],
  findings: Findings,
  { all = false, bars, bins }: DescribeFlags,
): string {
  const shown = (all ? chosen : chosen.slice(0, MAX_ATTRIBUTES)).map((index) => attributeFacts(data, index, bins));
  const blocks = [overview(data), ...attributeTables(shown, data.rowCount)];
  if (shown.length < chosen.length) {
    const rest = countOf(chosen.length - shown.length, "more attribute");
    blocks.push(`And ${rest}; choose some with --attributes RANGE, or show --all.`);
  }
  const inputs = shown.filter(
    ({ position, type }) => position - 1 !== data.target && type !== "string" && type !== "relational",
  );
  if (bars) blocks.push(...inputs.map((facts) => chart("", facts, data, all)));
  const { prepared } = findings;
  if (prepared.target !== undefined) {
    blocks.push(
      chart("Target: ", attributeFacts(prepared, prepared.target, bins), prepared, all),
      findingsText(findings),
    );
  }
  return blocks.join("\n\n");
}

function asJson(data: Dataset, chosen: readonly number[], findings: Findings, format: string, bins: number): unknown {
  return {
    relation: data.relation,
    format,
    rows: data.rowCount,
    totalWeight: totalWeight(data),
    missing: missingCells(data),
    sparse: isSparse(data),
    target: data.target === undefined ? null : data.attributes[data.target].name,
    task: findings.task ?? null,
    preparation: findings.decisions,
    needs: capabilitiesNeeded(data),
    attributes: chosen.map((index) => attributeFacts(data, index, bins)),
  };
}

async function describe(source: string, flags: DescribeFlags): Promise<void> {
  const table = await openInput(source, flags);
  if (flags.characteristics) return (await import("../advise/characteristics.ts")).showCharacteristics(table, flags);
  const read = await table.read();
  const data = withTarget(read, chosenTarget(read, flags.target));
  const chosen = flags.attributes === undefined ? [...data.attributes.keys()] : parseRange(flags.attributes, data);
  const findings = findingsOf(read, data, { target: flags.target, declaresTypes: table.declaresTypes });
  if (flags.json) printJson(asJson(data, chosen, findings, table.format, flags.bins));
  else print(asText(data, chosen, findings, flags));
}

export function define(command: Command): void {
  addSource(command, describe)
    .option("-a, --attributes <range>", "only these: names, positions from 1 or ranges, as in age,3,5-last")
    .option("--all", `every attribute and label, not only the first ${MAX_ATTRIBUTES} and the most frequent`)
    .option("--bars", "a full bar chart for each attribute, not only for the target")
    .option("--bins <count>", "the most bins of a histogram", wholeNumber(1), 10)
    .option("--json", "print JSON, with every attribute and label");
  const withCharacteristics = (flags: string, help: string): Option =>
    new Option(flags, help).implies({ characteristics: true }).conflicts("bars");
  command
    .optionsGroup("Characteristics:")
    .addOption(withCharacteristics("--characteristics", "show the measures of a .dct file, with landmarks"))
    .addOption(withCharacteristics("-s, --seed <n>", "for their samples (default: 1)").argParser(seedNumber))
    .addOption(withCharacteristics("--ignore <names>", "attributes to leave out, as in id,3-5").argParser(collect))
    .addOption(
      withCharacteristics("--task <task>", "how to read the target").choices(["classification", "regression"]),
    );
  addInputOptions(command);
}
