import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import {
  COMPARISON_TESTS,
  COMPARISON_WRITERS,
  type Comparison,
  compareExperiments,
  comparisonSheet,
  readExperiment,
  requireComparable,
} from "@mlee/results";
import { z } from "zod";
import { defineJob, defineQuery, type OperationContext } from "../../operation.ts";
import { shellLine } from "../../shell.ts";
import type { KeptExperiments } from "./outcome.ts";

/** The flags of `mlee compare`, under the same names. */
const settings = z
  .object({
    baseline: z.string(),
    measure: z.string(),
    test: z.enum(COMPARISON_TESTS),
    alpha: z.number(),
    correction: z.enum(["holm", "none"]),
    rope: z.number(),
    deviations: z.boolean(),
  })
  .partial();

type Settings = z.output<typeof settings>;

function compare(given: Settings, context: OperationContext): Comparison[] {
  const { prefixes } = context.kept<KeptExperiments>();
  context.folder.forReading(dirname(prefixes[0]));
  const records = prefixes.map((prefix) => readExperiment(prefix, { detail: "measures" }));
  const comparisons = compareExperiments(records, given);
  requireComparable(comparisons);
  return comparisons;
}

export const compareResults = defineQuery({
  input: settings,
  run(given, context) {
    const { deviations = false, ...valued } = given;
    const flags = Object.entries(valued).flatMap(([name, value]) =>
      value === undefined ? [] : [`--${name}`, `${value}`],
    );
    const { named } = context.kept<KeptExperiments>();
    return {
      sheets: compare(given, context).map((comparison) => comparisonSheet(comparison, deviations)),
      command: shellLine(["compare", ...named, ...flags, ...(deviations ? ["--deviations"] : [])]),
    };
  },
});

export const saveOutcome = defineJob({
  // No history lists it.
  page: "files",
  input: z.object({
    path: z.string().min(1, "give the file a name"),
    overwrite: z.boolean().default(false),
    /** Of the comparison, or else the report. */
    format: z.enum(["text", "csv", "markdown", "latex", "json", "report"]),
    settings: settings.default({}),
  }),
  title: ({ path }) => `Saving ${path}`,
  async run({ format, settings: given, ...input }, context) {
    const path = context.folder.forWriting(input.path, input.overwrite);
    const text =
      format === "report"
        ? context.kept<KeptExperiments>().report
        : COMPARISON_WRITERS[format](compare(given, context), given.deviations ?? false);
    await writeFile(path, text);
    return { view: undefined, headline: `Saved the ${format === "report" ? "report" : "table"} to ${path}` };
  },
});
