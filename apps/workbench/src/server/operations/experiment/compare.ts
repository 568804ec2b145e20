import { dirname } from "node:path";
import { writeWhole } from "@mlee/formats";
import { commandOf, optional } from "@mlee/jobs";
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
import { inputsFrom, savingInputs } from "../../requests.ts";
import { type KeptExperiments, namedField } from "./outcome.ts";

/** The flags of `mlee compare` that the page offers. */
const fields = {
  baseline: optional("--baseline <label>", z.string(), "the learner that the marks are against"),
  measure: optional("--measure <name>", z.string(), "what is compared"),
  test: optional("--test <name>", z.enum(COMPARISON_TESTS), "how two learners are tested"),
  alpha: optional("--alpha <level>", z.number(), "the significance level"),
  correction: optional("--correction <method>", z.enum(["holm", "none"]), "for the number of pairs"),
  rope: optional("--rope <width>", z.number(), "the greatest difference that does not matter"),
  deviations: optional("--deviations", z.boolean(), "show standard deviations"),
};
const compareRequest = { kind: "compare", command: "compare", fields: { named: namedField, ...fields } };
const settings = z.object(inputsFrom(fields));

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
    const { named } = context.kept<KeptExperiments>();
    return {
      sheets: compare(given, context).map((comparison) => comparisonSheet(comparison, given.deviations ?? false)),
      command: commandOf(compareRequest, { ...given, named }),
    };
  },
});

export const saveOutcome = defineJob({
  // No history lists it.
  page: "files",
  input: z.object({
    ...savingInputs,
    /** Of the comparison, or else the report. */
    format: z.enum(["text", "csv", "markdown", "latex", "json", "report"]),
    settings: settings.default({}),
  }),
  title: ({ path }) => `Saving ${path}`,
  run({ format, settings: given, ...input }, context) {
    const path = context.folder.forWriting(input.path, input.overwrite);
    const text =
      format === "report"
        ? context.kept<KeptExperiments>().report
        : COMPARISON_WRITERS[format](compare(given, context), given.deviations ?? false);
    writeWhole(path, text);
    return { view: undefined, headline: `Saved the ${format === "report" ? "report" : "table"} to ${path}` };
  },
});
