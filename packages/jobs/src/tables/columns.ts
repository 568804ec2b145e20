import { type Dataset, dropAttributes, withTarget } from "@mlee/core-data";
import { attributesNamed, chooseColumns } from "@mlee/runner";

/** The table without what is ignored. Filters pass over a target, so it has one only if one is named or needed. */
export function withChosenColumns(
  table: Dataset,
  { target, ignore = [] }: { readonly target?: string; readonly ignore?: readonly string[] },
  needsTarget: boolean,
): Dataset {
  const chosen = needsTarget || target !== undefined ? chooseColumns(table, { target, ignore }).target : undefined;
  const ignored = new Set(ignore.flatMap((text) => attributesNamed("--ignore", text, table)));
  return dropAttributes(withTarget(table, chosen), [...ignored]);
}
