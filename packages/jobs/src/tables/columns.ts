import { type Dataset, dropAttributes, type Schema, withTarget } from "@mlee/core-data";
import { attributesNamed, chooseColumns } from "@mlee/runner";

/** The position of the attribute that `target` names, else of the table's own target, else of its last attribute. */
export function chosenTarget(schema: Schema, target: string | false | undefined): number | undefined {
  return target === false || schema.attributes.length === 0 ? undefined : chooseColumns(schema, { target }).target;
}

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
