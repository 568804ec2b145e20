import { classesOf, type Schema } from "@mlee/core-data";
import type { Tree } from "../core/tree.ts";

/** Turns the sums of all trees' votes into predictions. With `smooth`, the classes share one more vote. */
export function averaged(
  sums: Float64Array,
  schema: Schema,
  { smooth, size }: { readonly smooth?: boolean; readonly size: number },
): Float64Array {
  const classCount = classesOf(schema).length;
  const [extra, voters] = smooth && classCount > 0 ? [1 / classCount, size + 1] : [0, size];
  for (let at = 0; at < sums.length; at++) sums[at] = (sums[at] + extra) / voters;
  return sums;
}

export function meanNodes(trees: readonly Tree[]): number {
  return trees.reduce((sum, tree) => sum + tree.kinds.length, 0) / trees.length;
}
