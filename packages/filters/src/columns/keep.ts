import { option, parseRange, type Schema, unlessMleeError, withTarget } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { optionFault, placeOf, rangeItems, readPosition, readRange } from "../shared/choose.ts";
import { EVERY_ATTRIBUTE, LAST, rangeOptions, UNSUPERVISED } from "../shared/options.ts";
import { keepPositions } from "./remove.ts";

/** Keeps a range of attributes and the target, in the table's order. */
export const keep = defineBuiltIn({
  name: "keep",
  summary: "Keeps a range of attributes, and the target",
  options: rangeOptions("keep"),
  streams: true,
  fit(train, { attributes, invert }): number[] {
    const chosen = new Set(readRange("keep", "attributes", attributes, train, { invert }));
    return [...train.attributes.keys()].filter((index) => chosen.has(index) || index === train.target);
  },
  apply: keepPositions,
});

/** Whether a span is written from its higher end. Names may hold hyphens, so each hyphen is tried. */
function descends(span: string, highest: number, schema: Schema): boolean {
  const isHighest = (end: string): boolean => unlessMleeError(() => parseRange(end, schema).join()) === String(highest);
  return Array.from(span.matchAll(/-/g)).some(({ index }) => isHighest(span.slice(0, index)));
}

function orderOf(text: string, schema: Schema): number[] {
  readRange("reorder", "attributes", text, schema);
  const order = rangeItems(text, schema).flatMap(({ item, positions }) =>
    positions.length > 1 && descends(item, positions[positions.length - 1], schema) ? positions.reverse() : positions,
  );
  const seen = new Set<number>();
  const repeated = order.find((index) => seen.size === seen.add(index).size);
  if (repeated === undefined) return order;
  const problem = `${placeOf(schema, repeated)} is listed twice`;
  throw optionFault("reorder", "attributes", `${problem}; list it once, and use copy for a second`);
}

/** Puts attributes in the order written, and drops those that are not listed. */
export const reorder = defineBuiltIn({
  name: "reorder",
  aliases: [`${UNSUPERVISED}.Reorder`],
  summary: "Puts attributes in the order written, and drops the others",
  options: {
    attributes: option(EVERY_ATTRIBUTE, { flag: "-R", help: "the new order, as in age,5-3,last; a span may descend" }),
  },
  streams: true,
  fit: (train, { attributes }) => orderOf(attributes, train),
  apply: keepPositions,
});

/** Makes another attribute the target, or none, for the filters that follow. */
export const setTarget = defineBuiltIn({
  name: "set-target",
  aliases: [`${UNSUPERVISED}.ClassAssigner`],
  summary: "Makes another attribute the target, or none, for the filters that follow",
  options: { attribute: option(LAST, { flag: "-C", help: "the new target; 0 for none" }) },
  streams: true,
  fit: (train, { attribute }) => (attribute === "0" ? null : readPosition("set-target", "attribute", attribute, train)),
  apply: (target, rows) => withTarget(rows, target ?? undefined),
});
