import type { Associator } from "@mlee/associations";
import {
  createRandom,
  type Dataset,
  dropAttributes,
  type Filter,
  listOf,
  quote,
  withTarget,
  withWeights,
} from "@mlee/core-data";
import { attributesNamed, chooseColumns } from "@mlee/runner";
import { fitChain } from "@mlee/runner/pipeline";
import { note } from "../../output.ts";

export interface TableFlags {
  readonly target?: string;
  readonly ignore?: readonly string[];
  readonly seed: number;
}

/** Filters pass over a target, so the table has one only if something needs it. */
function chosenColumns(table: Dataset, needsTarget: boolean, flags: TableFlags): Dataset {
  if (needsTarget) {
    const { target, ignored } = chooseColumns(table, flags);
    return dropAttributes(withTarget(table, target), ignored);
  }
  const ignored = (flags.ignore ?? []).flatMap((text) => attributesNamed("--ignore", text, table));
  return dropAttributes(withTarget(table, undefined), [...new Set(ignored)]);
}

function withoutWhatIsNotCounted(data: Dataset, { capabilities }: Associator): Dataset {
  const readsText = capabilities.attributes.includes("string");
  const texts = data.attributes.filter(({ type }) => type === "string" && !readsText).map(({ name }) => name);
  if (texts.length > 0)
    note(`left out ${listOf(texts.map(quote))}: free text; --nominal NAMES or -p asNominal makes labels of it`);
  const kept = dropAttributes(data, texts);
  if (data.weights === undefined || capabilities.weights) return kept;
  note("the rows have weights, but each counts once");
  return withWeights(kept, undefined);
}

/** The table without what is ignored, after its filters. */
export function tableToMine(
  table: Dataset,
  associator: Associator,
  filters: readonly Filter[],
  flags: TableFlags,
): Dataset {
  const { classRules } = associator.options;
  const usesTarget = classRules === true || [associator, ...filters].some(({ capabilities }) => capabilities.targets);
  const chosen = chosenColumns(table, usesTarget || flags.target !== undefined, flags);
  if (flags.target !== undefined && !usesTarget && classRules === false) {
    note(
      `rules may end in any attribute; for those that end in ${quote(flags.target)}, add classRules=true to the spec`,
    );
  }
  return withoutWhatIsNotCounted(fitChain(filters, chosen, createRandom(flags.seed)).output, associator);
}
