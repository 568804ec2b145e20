// What the searches for a subset share. A subset is a list of positions in the table, ascending.

import {
  type Declaration,
  type Definition,
  defineAlgorithm,
  inputsOf,
  type OptionSet,
  type OptionValues,
  option,
  rangeOfOption,
  type Schema,
  type StopSignal,
} from "@mlee/core-data";
import type { AttributeChoice, SubsetJudge, SubsetSelector } from "../contract.ts";
import { optionalRange } from "../shared-options.ts";

export type Direction = "forward" | "backward" | "both";

/** Merits that differ by less than this share are equal but for rounding. */
const ROUNDING = 1e-10;

export const startOption = option(optionalRange, {
  flag: "-P",
  help: "the attributes to start from, as in 1,3-5,age; by default none, or all when going backward",
});

export function exceeds(merit: number, other: number): boolean {
  return merit - other > ROUNDING * Math.min(Math.abs(merit), Math.abs(other));
}

export function toggled(subset: readonly number[], attribute: number): number[] {
  if (subset.includes(attribute)) return subset.filter((member) => member !== attribute);
  return [...subset, attribute].sort((a, b) => a - b);
}

/** The attributes but the target that a range names. `owner` is the option, for messages. */
export function inputsIn(range: string, schema: Schema, owner: string): number[] {
  const named = new Set(rangeOfOption(owner, range, schema));
  return inputsOf(schema).filter((attribute) => named.has(attribute));
}

export function startOf(owner: string, start: string | undefined, direction: Direction, schema: Schema): number[] {
  if (start) return inputsIn(start, schema, `${owner}: start`);
  return direction === "backward" ? inputsOf(schema) : [];
}

/** The attributes that one step may add to `subset` or remove from it. */
export function changesOf(subset: readonly number[], direction: Direction, schema: Schema): number[] {
  const members = new Set(subset);
  return inputsOf(schema).filter((input) => direction === "both" || members.has(input) === (direction === "backward"));
}

export function findingOf(
  judge: SubsetJudge,
  subset: readonly number[],
  merit: number,
  judged: number,
): AttributeChoice {
  const chosen = [...subset, ...(judge.supplement?.(subset) ?? [])].sort((a, b) => a - b);
  return { chosen, merit, subsetsJudged: judged };
}

export function defineSubsetSearch<Options extends OptionSet>(
  declaration: Declaration<Options> & {
    search(judge: SubsetJudge, schema: Schema, options: OptionValues<Options>, signal: StopSignal): AttributeChoice;
  },
): Definition<"selector", SubsetSelector, OptionValues<Options>> {
  return defineAlgorithm(
    "selector",
    declaration,
    (algorithm, options): SubsetSelector => ({
      ...algorithm,
      unit: "subset",
      search: (judge, schema, signal) => declaration.search(judge, schema, options, signal),
    }),
  );
}
