import { type Associator, formatAssociations, labellingOf } from "@mlee/associations";
import { MleeError, parseSpec } from "@mlee/core-data";
import { countOf, quote } from "@mlee/core-data/text";
import { type AssociateRequest, associateRequest, findRules, needsTarget, tableToMine } from "@mlee/jobs";
import { shownInput, type TableInput } from "@mlee/jobs/steps";
import { z } from "zod";
import { defineJob, defineQuery, type OperationContext } from "../operation.ts";
import { commandOn, inputsFrom } from "../requests.ts";

/** Its filters make labels for this search alone, and leave the open table as it is. */
const search = z.object({ associator: z.string(), ...inputsFrom(associateRequest.fields, "filters", "ignore") });

function requestFor(
  given: z.output<typeof search>,
  { registry, workspace }: OperationContext,
): { input: TableInput; request: AssociateRequest; associator: Associator } {
  const input = shownInput(workspace(), { takesTask: false });
  const associator: Associator = parseSpec(registry, "associator", given.associator).algorithm;
  const filters = (given.filters ?? []).map((spec) => parseSpec(registry, "filter", spec).algorithm);
  const target = needsTarget(associator, filters) ? input.request.target : undefined;
  if (target !== undefined && given.ignore?.includes(target)) {
    throw new MleeError("usage", `this search needs the target ${quote(target)}; tick it among the attributes`);
  }
  return { input, associator, request: { ...input.request, ...given, target } };
}

export const associateOperations = {
  "associate.run": defineJob({
    page: "associate",
    input: search,
    title: ({ associator, filters = [] }) => [...filters, associator].map((each) => each.trim()).join(" → "),
    async run(given, context) {
      const { input, request } = requestFor(given, context);
      const found = await findRules(request, { ...context, tables: input.tables });
      return {
        view: { found, text: formatAssociations(found) },
        headline: countOf(found.rules.length, "rule"),
        commands: [{ label: "Command", text: commandOn(input, associateRequest, request) }],
      };
    },
  }),

  /** The filters that would have to follow the given ones. undefined if the miner can take the table as it is. */
  "associate.labelling": defineQuery({
    input: search,
    async run(given, context) {
      const { input, request, associator } = requestFor(given, context);
      if (associator.capabilities.attributes.includes("numeric")) return undefined;
      return labellingOf(await tableToMine(request, { ...context, tables: input.tables }));
    },
  }),
};
