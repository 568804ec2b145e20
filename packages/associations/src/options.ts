// The options that both miners have.
import { type Capabilities, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import type { RuleMetric } from "./contract.ts";

/** In the order of Weka's numbers for them. */
const METRICS = ["confidence", "lift", "leverage", "conviction"] as const;
const DEFAULT_MINIMUM = { confidence: 0.9, lift: 1.1, leverage: 0.1, conviction: 1.1 };

export const offByDefault = z.boolean().default(false);

/** Weka writes -1 for an option that is not set. */
export function negativeAs(word: string): (text: string) => string {
  return (text) => (Number(text) < 0 ? word : text);
}

export const searchOptions = {
  top: option(z.int().min(1).default(10), { flag: "-N", help: "how many rules to find" }),
  all: option(offByDefault, { help: "give all the rules that reach minSupport and minMetric, however many" }),
  metric: option(z.enum(METRICS).default("confidence"), {
    flag: "-T",
    translate: (text) => (/^\d$/.test(text) ? METRICS[Number(text)] : text),
    help: "the measure that ranks the rules; -T takes its position, from 0",
  }),
  minMetric: option(z.number().optional(), {
    flag: "-C",
    help: "minimum score of a rule; if not given 0.9 for confidence, 0.1 for leverage, else 1.1",
  }),
  minSupport: option(z.number().min(0).default(0.1), {
    flag: "-M",
    help: "the lowest support to try: a share of the rows, or if above 1 a number of rows",
  }),
  maxSupport: option(z.number().positive().default(1), {
    flag: "-U",
    help: "maximum support of a rule",
  }),
  step: option(z.number().min(1e-6).default(0.05), {
    flag: "-D",
    help: "by how much the support is lowered at a time",
  }),
  maxItems: option(z.union([z.int().min(1), z.literal("any")]).default("any"), {
    help: "maximum number of items in a rule or an item set",
  }),
  classRules: option(offByDefault, { switches: { "-A": true }, help: "find only rules whose consequence is a class" }),
  target: option(z.union([z.string().min(1), z.int().min(1)]).default("default"), {
    flag: "-c",
    translate: negativeAs("default"),
    help: "for class rules, the attribute by name or position from 1; by default the table's target, else the last",
  }),
  itemSets: option(offByDefault, { help: "list the frequent item sets too" }),
  significance: option(z.union([z.number().min(1e-12).max(1), z.literal("none")]).default("none"), {
    help: "keep only rules whose sides are dependent at this level, by a chi-squared test",
  }),
  maxItemSets: option(z.int().min(1).max(100_000_000).default(5_000_000), {
    help: "stop when there are more frequent item sets than this",
  }),
  maxListed: option(z.int().min(1).default(250_000), {
    help: "stop when more rules or item sets than this would be listed",
  }),
  maxWork: option(z.number().positive().default(10_000), {
    help: "limit on the work of a search, in millions of steps",
  }),
};

export interface SearchOptions extends OptionValues<typeof searchOptions> {
  /** Whether a rule must score more than `minMetric`. */
  readonly strict?: boolean;
}

export function minimumOf({ metric, minMetric }: { metric: RuleMetric; minMetric: number | undefined }): number {
  return minMetric ?? DEFAULT_MINIMUM[metric];
}

export function searchProblem(options: SearchOptions): string | undefined {
  const { metric, minSupport, maxSupport } = options;
  if (metric === "confidence" && minimumOf(options) > 1) {
    return `a confidence is at most 1, but minMetric is ${options.minMetric}; give a share, or another metric`;
  }
  const sameUnit = minSupport > 1 === maxSupport > 1;
  if (sameUnit && minSupport > maxSupport) return `minSupport (${minSupport}) is above maxSupport (${maxSupport})`;
  return undefined;
}

export const NOMINAL_DATA: Capabilities = { attributes: ["nominal"], missing: true, weights: false };
