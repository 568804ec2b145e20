import { type OptionValues, option, type Schema, type StopSignal } from "@mlee/core-data";
import { z } from "zod";
import { ANY_DATA, type AttributeChoice, type SubsetJudge } from "../contract.ts";
import { offByDefault } from "../shared-options.ts";
import { cut, cutOptions } from "./ranker.ts";
import { changesOf, defineSubsetSearch, exceeds, findingOf, startOf, startOption, toggled } from "./subsets.ts";

const greedyOptions = {
  direction: option(z.enum(["forward", "backward"]).default("forward"), {
    switches: { "-B": "backward" },
    help: "add attributes or remove them",
  }),
  conservative: option(offByDefault, {
    switches: { "-C": true },
    help: "going forward, also add attributes that leave the merit as it is",
  }),
  start: startOption,
  rank: option(offByDefault, {
    switches: { "-R": true },
    help: "continue past the best subset, and rank the attributes by when they were added or removed; top implies it",
  }),
  ...cutOptions,
};

type GreedyOptions = OptionValues<typeof greedyOptions>;

/** A walk that always takes the best single step. */
class Walk {
  subset: readonly number[];
  merit: number;
  judged = 1;
  readonly #judge: SubsetJudge;
  readonly #changes: () => number[];

  constructor(judge: SubsetJudge, schema: Schema, { start, direction }: GreedyOptions) {
    this.subset = startOf("greedy", start, direction, schema);
    this.merit = judge.merit(this.subset);
    this.#judge = judge;
    this.#changes = () => changesOf(this.subset, direction, schema);
  }

  /** Takes the best step if there is one and its merit is acceptable, and gives the attribute that it changed. */
  step(signal: StopSignal, isAcceptable: (merit: number) => boolean = () => true): number | undefined {
    signal.throwIfAborted();
    const changes = this.#changes();
    const merits = this.#judge.meritsAround(this.subset, changes);
    this.judged += changes.length;
    const best = merits.reduce((leader, merit, at) => (exceeds(merit, merits[leader]) ? at : leader), 0);
    if (changes.length === 0 || !isAcceptable(merits[best])) return undefined;
    this.subset = toggled(this.subset, changes[best]);
    this.merit = merits[best];
    return changes[best];
  }
}

/** An attribute's merit is that of the smallest subset of the walk that holds it. */
function rankByWalk(walk: Walk, options: GreedyOptions, signal: StopSignal): AttributeChoice {
  const forward = options.direction === "forward";
  const ranking = forward ? walk.subset.map((attribute) => ({ attribute, merit: walk.merit })) : [];
  const isCutByCount = forward && options.top !== "all" && options.threshold === undefined;
  while (!(isCutByCount && ranking.length >= Number(options.top))) {
    const before = walk.merit;
    const attribute = walk.step(signal);
    if (attribute === undefined) break;
    ranking.push({ attribute, merit: forward ? walk.merit : before });
  }
  return { ...cut(forward ? ranking : ranking.reverse(), options), subsetsJudged: walk.judged };
}

/** Forward selection or backward elimination. */
export const greedy = defineSubsetSearch({
  name: "greedy",
  aliases: ["weka.attributeSelection.GreedyStepwise", "greedy-stepwise"],
  summary: "Adds or removes one attribute at a time, for as long as that helps",
  citation: "Kittler (1978). Feature set search algorithms. Pattern Recognition and Signal Processing, 41-60.",
  differences: [
    "-N ranks the attributes also without -R.",
    "A backward ranking has the best first, each with the merit before its removal; Weka lists them as they were removed.",
  ],
  options: greedyOptions,
  capabilities: ANY_DATA,
  // Weka prints the lowest number as its threshold when there is none.
  check: ({ rank, top, threshold = -Infinity }) =>
    threshold > -Number.MAX_VALUE && !rank && top === "all"
      ? "threshold cuts a ranking; add rank=true (-R)"
      : undefined,
  search(judge, schema, options, signal): AttributeChoice {
    const walk = new Walk(judge, schema, options);
    if (options.rank || options.top !== "all") return rankByWalk(walk, options, signal);
    const takesTies = options.conservative || options.direction === "backward";
    const helps = (merit: number): boolean => (takesTies ? !exceeds(walk.merit, merit) : exceeds(merit, walk.merit));
    let changed = walk.step(signal, helps);
    while (changed !== undefined) changed = walk.step(signal, helps);
    return findingOf(judge, walk.subset, walk.merit, walk.judged);
  },
});
