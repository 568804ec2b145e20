import { type Inference, inferReading } from "./column.ts";
import type { ColumnRule } from "./rules.ts";
import { MANY_TEXTS, type Tally } from "./tally.ts";

/** For a pass that keeps no rows: once a column has many texts, those that fit its type so far are only counted. */
export function boundTally(tally: Tally, rule: ColumnRule, inference: Inference): void {
  if (tally.texts.length <= MANY_TEXTS || tally.absorbs !== undefined) return;
  const { attribute, parse } = inferReading(tally, rule, {
    ...inference,
    note: () => {},
    problems: { report: () => {} },
  });
  // Labels are part of the structure, and must all be kept, but once each.
  tally.listsAll = false;
  tally.absorbs = (text) => attribute.type !== "nominal" && !Number.isNaN(parse?.(text));
}
