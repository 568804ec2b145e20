import { briefSpec, inputsOf, MleeError, parseSpec } from "@mlee/core-data";
import { listOf } from "@mlee/core-data/text";
import { applyFilter, shownTable } from "@mlee/jobs/steps";
import { z } from "zod";
import { defineJob } from "../../operation.ts";

export interface KeptMethod {
  readonly evaluator: string;
  readonly search: string;
  readonly tableVersion: number | undefined;
}

const MAX_NAMED = 12;

/** The step is the method and not its findings: a list of names would carry what the test rows told into each fold. */
export const keepSelection = defineJob({
  page: "data",
  /** `top` cuts a ranking elsewhere than its search did. */
  input: z.object({ top: z.int().min(1).optional() }),
  title: () => "Selecting attributes",
  run({ top }, { registry, workspace, tableVersion, kept }) {
    const method = kept<KeptMethod>();
    if (method.tableVersion !== tableVersion) {
      throw new MleeError("usage", "the table has changed since this result; press Start to select again");
    }
    const evaluator = parseSpec(registry, "evaluator", method.evaluator).algorithm;
    const given = parseSpec(registry, "selector", method.search).algorithm;
    const search = top === undefined ? given : given.definition({ ...given.options, top, threshold: undefined });
    const filter = registry.get("filter", "select").definition({ evaluator, search });
    const changed = applyFilter(registry, workspace(), briefSpec(filter));
    const table = shownTable(changed);
    const names = inputsOf(table).map((index) => table.attributes[index].name);
    const headline = `The table now has ${listOf(names, "and", MAX_NAMED) || "no attribute"} beside its target.`;
    return { view: undefined, workspace: changed, headline };
  },
});
