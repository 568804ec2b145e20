import { inputsOf, type Schema } from "@mlee/core-data";
import { formatTable } from "@mlee/core-data/text";

const MAX_ATTRIBUTES_PRINTED = 100;

interface Style {
  /** The attributes to list; all inputs if absent. */
  readonly attributes?: readonly number[];
  /** Four decimals if absent, which suits shares. */
  readonly format?: (importance: number) => string;
}

/** The most important attributes first, under a heading that gives the `meaning` of the figures. */
export function formatImportance(
  meaning: string,
  importance: Float64Array,
  schema: Schema,
  { attributes = inputsOf(schema), format = (share: number): string => share.toFixed(4) }: Style = {},
): string {
  const ranked = attributes.toSorted((a, b) => importance[b] - importance[a]);
  const rows = ranked
    .slice(0, MAX_ATTRIBUTES_PRINTED)
    .map((at) => [format(importance[at]), schema.attributes[at].name]);
  if (ranked.length > rows.length) rows.push(["", `and ${ranked.length - rows.length} more`]);
  return `Attribute importance (${meaning})\n\n${formatTable(rows, "rl")}`;
}
