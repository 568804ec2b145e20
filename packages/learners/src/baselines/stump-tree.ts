import { SUBSET, THRESHOLD } from "../trees/core/test.ts";
import { flatten, leafOf, MISSING_SECOND, type Tree } from "../trees/core/tree.ts";
import type { StumpTest } from "./stump-search.ts";

/** The rows that pass the test, those that fail it, and those that lack the value. */
export const BRANCH_COUNT = 3;
/** The root sets missing values apart. Its first child has the test. */
export const TEST_NODE = 1;
export const BRANCH_NODES: readonly number[] = [3, 4, 2];

/** `answers` has a probability per class, or the mean, for each branch in turn. Without a test, the last is for all. */
export function stumpTree(test: StumpTest | undefined, answers: Float64Array): Tree {
  const width = answers.length / BRANCH_COUNT;
  const [passed, failed, missing] = [0, 1, 2].map((at) => leafOf(answers.subarray(at * width, (at + 1) * width)));
  if (test === undefined) return flatten(missing);
  const own = { kind: test.nominal ? SUBSET : THRESHOLD, input: test, threshold: test.operand, labels: [test.operand] };
  const known = { ...leafOf([]), test: own, children: [passed, failed] };
  const isKnown = { ...own, kind: THRESHOLD | MISSING_SECOND, threshold: Infinity };
  return flatten({ ...known, test: isKnown, children: [known, missing] });
}
