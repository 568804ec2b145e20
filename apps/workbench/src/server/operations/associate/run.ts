import { type Associator, formatAssociations } from "@mlee/associations";
import { countableTable, labellingOf, needsTarget } from "@mlee/associations/internal";
import { type Dataset, dropAttributes, formatSpec, MleeError, parseSpec, targetOf, withTarget } from "@mlee/core-data";
import { countOf, quote } from "@mlee/core-data/text";
import { fitChain } from "@mlee/pipeline";
import { z } from "zod";
import { defineJob, defineQuery, type OperationContext } from "../../operation.ts";
import { repeated, shellLine } from "../../shell.ts";
import { shownInput } from "../../workspace/commands.ts";
import { untargeted } from "../../workspace/untargeted.ts";
import { tableOf } from "../../workspace/workspace.ts";

/** That of `mlee associate` without --seed. */
const SEED = 1;

const request = z.object({
  spec: z.string(),
  /** They make labels for this search alone, and leave the open table as it is. */
  filters: z.array(z.string()).default([]),
  ignored: z.array(z.string()).default([]),
});

interface Search {
  readonly associator: Associator;
  readonly filters: readonly string[];
  /** The name of the target, if anything uses one. */
  readonly target: string | undefined;
  readonly table: Dataset;
}

function searchOf(given: z.output<typeof request>, { registry, workspace }: OperationContext): Search {
  const associator: Associator = parseSpec(registry, "associator", given.spec).algorithm;
  const filters = given.filters.map((spec) => parseSpec(registry, "filter", spec).algorithm);
  const shown = tableOf(workspace());
  const target = needsTarget(associator, filters) ? targetOf(shown).name : undefined;
  if (target !== undefined && given.ignored.includes(target)) {
    throw new MleeError("usage", `this search needs the target ${quote(target)}; tick it among the attributes`);
  }
  const chosen = dropAttributes(withTarget(shown, target), given.ignored);
  if (chosen.attributes.length === 0) throw new MleeError("usage", "there is no attribute to search; tick some");
  return {
    associator,
    filters: filters.map((filter) => formatSpec(filter, { brief: true })),
    target,
    table: fitChain(filters, chosen, { seed: SEED }).output,
  };
}

export const findRules = defineJob({
  page: "associate",
  input: request,
  title: ({ spec, filters }) => [...filters, spec].map((each) => each.trim()).join(" → "),
  run(given, context) {
    const { setup, signal, note } = context;
    const { associator, filters, target, table } = searchOf(given, context);
    const found = associator.mine(countableTable(table, associator, note), { seed: SEED, signal });
    const workspace = context.workspace();
    const { before, data } = untargeted(shownInput(workspace, setup), workspace.source.name, setup);
    const words = [
      ...["associate", ...data, ...(target === undefined ? [] : ["--target", target])],
      ...[...repeated("--ignore", given.ignored), ...repeated("-p", filters)],
      ...["-A", formatSpec(associator, { brief: true }), ...setup.flags],
    ];
    return {
      view: { found, text: formatAssociations(found) },
      headline: countOf(found.rules.length, "rule"),
      commands: [{ label: "Command", text: shellLine(...before, words) }],
    };
  },
});

/** The filters that would have to follow the given ones. undefined if the miner can take the table as it is. */
export const waysToLabels = defineQuery({
  input: request,
  run(given, context) {
    const { associator, table } = searchOf(given, context);
    return associator.capabilities.attributes.includes("numeric") ? undefined : labellingOf(table);
  },
});
