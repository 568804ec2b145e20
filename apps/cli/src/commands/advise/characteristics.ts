// `mlee describe --characteristics`. The table is prepared as for `mlee run`, so the figures are those of its .dct file.
import { type Dataset, parseRange, type Table, targetOf } from "@mlee/core-data";
import { countOf, formatTable, listOf, quote } from "@mlee/core-data/text";
import type { Given, taskFields } from "@mlee/jobs";
import { type AttributeCharacteristics, type Characteristics, characterise } from "@mlee/meta/characteristics";
import { prepareTable } from "@mlee/runner";
import { note, onOneLine, print, printJson } from "../../output.ts";
import { shortNumber, shortText } from "../inspect/display.ts";

type TaskFlags = Given<typeof taskFields>;

export interface CharacteristicsFlags extends TaskFlags {
  readonly seed?: number;
  readonly attributes?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

const MAX_ATTRIBUTES = 100;
const NAME_WIDTH = 30;

/** The table as `mlee run` prepares it. */
export async function readPrepared(table: Table, flags: TaskFlags): Promise<Dataset> {
  const read = await table.read();
  return prepareTable(read, { ...flags, declaresTypes: table.declaresTypes, onNote: note }).data;
}

function measureTables({ measures }: Characteristics): string[] {
  const all = Object.entries(measures);
  const lines = formatTable(
    all.map(([name, { value, reason = "" }]) => [`  ${name}`, value === null ? "?" : shortNumber(value), reason]),
    "lrl",
  ).split("\n");
  const groups = new Set(all.map(([, { group }]) => group));
  return [...groups].map((group) => [group, ...lines.filter((_, at) => all[at][1].group === group)].join("\n"));
}

function attributeTable(attributes: readonly AttributeCharacteristics[]): string {
  const rows = attributes.map((each) => {
    const { distinct, missing, entropy, mutualInformation, skewness, kurtosis, outliers } = each;
    const figures = [distinct, missing, entropy, mutualInformation, skewness, kurtosis, outliers];
    const cells = figures.map((value) => (value === undefined ? "" : shortNumber(value)));
    return [String(each.position), shortText(each.name, NAME_WIDTH), ...cells];
  });
  const titles = ["", "Attribute", "Values", "Missing", "Entropy", "Information", "Skewness", "Kurtosis", "Outliers"];
  return formatTable([titles, ...rows], "rlr");
}

function asText(stem: string, data: Dataset, found: Characteristics, all: boolean): string {
  const shown = all ? found.attributes : found.attributes.slice(0, MAX_ATTRIBUTES);
  const rest = found.attributes.length - shown.length;
  const samples = Object.entries(found.sampled).map(([kind, part]) => `${kind} (${part})`);
  return [
    `${onOneLine(stem)}: ${found.task}, with the target ${quote(targetOf(data).name)}`,
    ...measureTables(found),
    shown.length > 0 && attributeTable(shown),
    rest > 0 && `And ${countOf(rest, "more attribute")}; choose some with --attributes RANGE, or show --all.`,
    samples.length > 0 && `The counts are exact. Sampled with seed ${found.seed}: ${listOf(samples)}.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

export async function showCharacteristics(table: Table, flags: CharacteristicsFlags): Promise<void> {
  const data = await readPrepared(table, flags);
  const chosen = flags.attributes === undefined ? undefined : new Set(parseRange(flags.attributes, data));
  const whole = characterise(data, { seed: flags.seed });
  const found = { ...whole, attributes: whole.attributes.filter(({ position }) => chosen?.has(position - 1) ?? true) };
  if (flags.json) printJson(found);
  else print(asText(table.stem, data, found, flags.all ?? false));
}
