import { numbered, type OptionValues, option, type Schema, type StopSignal } from "@mlee/core-data";
import { z } from "zod";
import { ANY_DATA, type AttributeChoice, type SubsetJudge } from "../contract.ts";
import { changesOf, defineSubsetSearch, exceeds, findingOf, startOf, startOption, toggled } from "./subsets.ts";

const WEKA_DIRECTIONS = ["backward", "forward", "both"] as const;
/** Kohavi and John's epsilon: a subset must gain this much to count as progress. */
const MIN_GAIN = 1e-5;

const bestFirstOptions = {
  direction: option(z.enum(WEKA_DIRECTIONS).default("forward"), {
    flag: "-D",
    translate: numbered(WEKA_DIRECTIONS),
    help: "add attributes, remove them, or do both",
  }),
  patience: option(z.int().min(1).default(5), {
    flag: "-N",
    help: "stop after expanding this many subsets in a row without finding a better one",
  }),
  start: startOption,
};
type Options = OptionValues<typeof bestFirstOptions>;

/** A subset whose neighbours have been judged. They are held as single changes, which keeps wide tables cheap. */
interface Expansion {
  readonly subset: readonly number[];
  /** The neighbours that are still to be expanded, the best last. */
  readonly open: { readonly change: number; readonly merit: number }[];
}

/** The changes that lead from `subset` to one that has been judged: an expanded one, or a neighbour of it. */
function changesToKnown(subset: readonly number[], expansions: readonly Expansion[], bothWays: boolean): Set<number> {
  const members = new Set(subset);
  const known = new Set<number>();
  for (const { subset: earlier } of expansions) {
    const growth = subset.length - earlier.length;
    // Going one way, only subsets of one size have a neighbour in common.
    if (Math.abs(growth) > (bothWays ? 2 : 1)) continue;
    const lost = earlier.filter((attribute) => !members.has(attribute));
    if (2 * lost.length + growth > 2) continue;
    const before = new Set(earlier);
    for (const attribute of [...lost, ...subset.filter((member) => !before.has(member))]) known.add(attribute);
  }
  return known;
}

/** Of equally good subsets, the one that was found first. */
function takeBestOpen(expansions: readonly Expansion[]): number[] | undefined {
  let best: { from: Expansion; change: number; merit: number } | undefined;
  for (const from of expansions) {
    const head = from.open.at(-1);
    if (head !== undefined && (best === undefined || exceeds(head.merit, best.merit))) best = { from, ...head };
  }
  best?.from.open.pop();
  return best && toggled(best.from.subset, best.change);
}

function searchBestFirst(judge: SubsetJudge, schema: Schema, options: Options, signal: StopSignal): AttributeChoice {
  const { direction, patience, start } = options;
  const expansions: Expansion[] = [];
  const first = startOf("best-first", start, direction, schema);
  let best = { subset: first, merit: judge.merit(first) };
  let judged = 1;
  let stale = 0;
  for (let subset: number[] | undefined = first; subset && stale < patience; subset = takeBestOpen(expansions)) {
    signal.throwIfAborted();
    const known = changesToKnown(subset, expansions, direction === "both");
    const changes = changesOf(subset, direction, schema).filter((change) => !known.has(change));
    const open = judge.meritsAround(subset, changes).map((merit, at) => ({ change: changes[at], merit }));
    judged += open.length;
    stale++;
    for (const { change, merit } of open) {
      if (exceeds(best.merit, merit)) continue;
      // An addition must gain something; a removal may just give a smaller subset that is no worse.
      const isProgress = subset.includes(change)
        ? exceeds(merit, best.merit) || subset.length <= best.subset.length
        : merit - best.merit > MIN_GAIN;
      if (!isProgress) continue;
      best = { subset: toggled(subset, change), merit };
      stale = 0;
    }
    expansions.push({ subset, open: open.sort((a, b) => a.merit - b.merit || b.change - a.change) });
  }
  return findingOf(judge, best.subset, best.merit, judged);
}

/** Hill climbing that goes back to the best subset it has passed over. */
export const bestFirst = defineSubsetSearch({
  name: "best-first",
  aliases: ["weka.attributeSelection.BestFirst"],
  summary: "Expands the best open subset first, until several in a row bring no improvement",
  citation: "Kohavi and John (1997). Wrappers for feature subset selection. Artificial Intelligence 97, 273-324.",
  differences: ["No subset is judged or expanded twice, so -S, the size of Weka's cache, has no effect."],
  options: bestFirstOptions,
  flags: { "-S": { only: /^\d+$/ } },
  capabilities: ANY_DATA,
  search: searchBestFirst,
});
