// The options that limit the growth of trees that go by plain gain.
import { type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import type { RowStack } from "./row-stack.ts";

export const limitOptions = {
  minLeaf: option(z.number().positive().default(2), {
    flag: "-M",
    help: "minimum weight of rows in at least two branches of a test",
  }),
  minVariance: option(z.number().min(0).default(0.001), {
    flag: "-V",
    help: "for numbers: the share of the training variance below which a node is not split",
  }),
  maxDepth: option(z.int().min(0).default(0), { flag: "-depth", help: "maximum depth of a tree; 0 for no limit" }),
};

/** For the kernel's `maySplit` and its choices by gain. */
export function setLimits(
  { kernel }: RowStack,
  { minLeaf, minVariance, maxDepth }: OptionValues<typeof limitOptions>,
): void {
  kernel.exports.setLimits(minLeaf, minVariance, Math.min(maxDepth || Infinity, 2 ** 30));
}
