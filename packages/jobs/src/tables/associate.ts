import type { Associations, Associator } from "@mlee/associations";
import { type Dataset, dropAttributes, type Filter, MleeError, withWeights } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import { fitChain } from "@mlee/pipeline";
import { openData } from "../files/tables.ts";
import { configure, type Job, type JobOptions, startJob } from "../job.ts";
import { defaulted, optional, text } from "../request/field.ts";
import type { Asked, Checked, Given } from "../request/kind.ts";
import { dataField, filtersField, readingFields, seedField, setupFields, taskFields } from "../request/shared.ts";
import { withChosenColumns } from "./columns.ts";

const fields = {
  data: dataField("<data>", "the table"),
  target: optional(
    "--target <name>",
    text,
    "the class, for class rules and for filters that need one (default: the last)",
  ),
  ignore: taskFields.ignore,
  filters: filtersField("a filter to apply first, such as discretise (repeatable)"),
  associator: defaulted("-A, --associator <spec>", text, "apriori", 'as in "apriori top=20 metric=lift" or fpgrowth', {
    names: "associator",
  }),
  seed: seedField("for filters that draw at random"),
  ...setupFields,
  ...readingFields,
};

/** Finds association rules. */
export const associateRequest = { kind: "associate", command: "associate", fields };
/** What `findRules` takes. */
export type AssociateRequest = Given<typeof fields>;

/** The table without the free text and the weights that the miner cannot count. */
function countable(data: Dataset, { capabilities }: Associator, onNote: (message: string) => void): Dataset {
  const readsText = capabilities.attributes.includes("string");
  const texts = data.attributes.filter(({ type }) => type === "string" && !readsText).map(({ name }) => name);
  if (texts.length > 0)
    onNote(`left out ${listOf(texts.map(quote))}: free text; --nominal NAMES or -p as-nominal makes labels of it`);
  const kept = dropAttributes(data, texts);
  if (data.weights === undefined || capabilities.weights) return kept;
  onNote("the rows have weights, but each counts once");
  return withWeights(kept, undefined);
}

/** Whether the miner or a filter before it uses a target. Otherwise name none, since filters pass over it. */
export function needsTarget(associator: Associator, filters: readonly Filter[]): boolean {
  return (
    associator.options.classRules === true || [associator, ...filters].some(({ capabilities }) => capabilities.targets)
  );
}

async function prepare(job: Job<Checked<typeof fields>>): Promise<{ associator: Associator; table: Dataset }> {
  const { request, onNote, signal } = job;
  const associator: Associator = configure(job, "associator", request.associator);
  const filters = (request.filters ?? []).map((spec) => configure(job, "filter", spec));
  const { classRules } = associator.options;
  const usesTarget = needsTarget(associator, filters);
  const chosen = withChosenColumns(await (await openData(request.data, job)).read(), request, usesTarget);
  if (chosen.attributes.length === 0) throw new MleeError("usage", "there is no attribute left to search");
  if (request.target !== undefined && !usesTarget && classRules === false) {
    onNote(
      `rules may end in any attribute; for those that end in ${quote(request.target)}, add classRules=true to the spec`,
    );
  }
  return {
    associator,
    table: countable(fitChain(filters, chosen, { seed: request.seed, signal }).output, associator, onNote),
  };
}

/** The table that `findRules` would search, after its filters. */
export async function tableToMine(request: Asked<AssociateRequest>, options: JobOptions = {}): Promise<Dataset> {
  return (await prepare(await startJob(associateRequest, request, options))).table;
}

/** Finds association rules, as `mlee associate` does. */
export async function findRules(request: Asked<AssociateRequest>, options: JobOptions = {}): Promise<Associations> {
  const job = await startJob(associateRequest, request, options);
  const { associator, table } = await prepare(job);
  return associator.mine(table, { seed: job.request.seed, signal: job.signal });
}
