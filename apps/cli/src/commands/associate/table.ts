import type { Associator } from "@mlee/associations";
import { countableTable, needsTarget } from "@mlee/associations/internal";
import { createRandom, type Dataset, dropAttributes, type Filter, withTarget } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { attributesNamed, chooseColumns } from "@mlee/runner/internal";
import { fitChain } from "@mlee/runner/internal/pipeline";
import { note } from "../../output.ts";

export interface TableFlags {
  readonly target?: string;
  readonly ignore?: readonly string[];
  readonly seed: number;
}

/** Filters pass over a target, so the table has one only if something needs it. */
function chosenColumns(table: Dataset, hasTarget: boolean, flags: TableFlags): Dataset {
  if (hasTarget) {
    const { target, ignored } = chooseColumns(table, flags);
    return dropAttributes(withTarget(table, target), ignored);
  }
  const ignored = (flags.ignore ?? []).flatMap((text) => attributesNamed("--ignore", text, table));
  return dropAttributes(withTarget(table, undefined), [...new Set(ignored)]);
}

/** The table without what is ignored, after its filters. */
export function tableToMine(
  table: Dataset,
  associator: Associator,
  filters: readonly Filter[],
  flags: TableFlags,
): Dataset {
  const { classRules } = associator.options;
  const usesTarget = needsTarget(associator, filters);
  const chosen = chosenColumns(table, usesTarget || flags.target !== undefined, flags);
  if (flags.target !== undefined && !usesTarget && classRules === false) {
    note(
      `rules may end in any attribute; for those that end in ${quote(flags.target)}, add classRules=true to the spec`,
    );
  }
  return countableTable(fitChain(filters, chosen, createRandom(flags.seed)).output, associator, note);
}
