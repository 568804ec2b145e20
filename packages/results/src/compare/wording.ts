import { countOf, formatNumber, listOf } from "@mlee/core-data/text";
import { levelOf } from "../judge/pairwise.ts";
import { type Settings, whyUntested } from "./cells.ts";
import { groupBy } from "./columns.ts";
import type { ComparisonCell, ComparisonRanking, ComparisonRow } from "./comparison.ts";
import { entriesOf, type Table } from "./tables.ts";

const TEST_NAMES = {
  leaderboard: "corrected t-test",
  "corrected-t": "corrected t-test",
  "paired-t": "paired t-test",
  wilcoxon: "Wilcoxon's signed-rank test",
  sign: "sign test",
  mcnemar: "McNemar's test",
} as const;

export function testName({ test, alpha, correction, rope, criterion }: Settings): string {
  if (test === "bayes") {
    const width = criterion.hasUnits ? `${formatNumber(100 * rope)}% of the baseline's value` : String(rope);
    return `Bayesian correlated t-test, ${formatNumber(100 * (1 - alpha))}% sure, with differences up to ${width} as equivalent`;
  }
  const pairs = test === "leaderboard" ? "the better learner's comparisons" : "all pairs";
  const family =
    correction === "holm" ? `with Holm's correction for ${pairs}` : "not corrected for the number of pairs";
  return `${TEST_NAMES[test]} at ${levelOf(alpha)}, ${family}`;
}

function onOneDataSet({ name, cells }: ComparisonRow): string {
  const [{ learner: baseline }] = cells;
  const those = (outcome: ComparisonCell["outcome"], one: string, several: string): string[] => {
    const names = cells.filter((cell) => cell.outcome === outcome).map(({ learner }) => learner);
    return names.length === 0 ? [] : [`${listOf(names)} ${names.length === 1 ? one : several}`];
  };
  const clauses = [
    ...those("better", `is better than ${baseline}`, `are better than ${baseline}`),
    ...those("equivalent", `is as good as ${baseline}`, `are as good as ${baseline}`),
    ...those("tie", `cannot be told apart from ${baseline}`, `cannot be told apart from ${baseline}`),
    ...those("worse", `is worse than ${baseline}`, `are worse than ${baseline}`),
  ];
  return clauses.length === 0
    ? `On ${name}, no learner could be tested against ${baseline}.`
    : `On ${name}, ${clauses.join("; ")}.`;
}

export function sentenceOf(rows: readonly ComparisonRow[], ranking: ComparisonRanking | undefined): string {
  if (rows[0]?.cells.length === 1)
    return `There is only one learner, ${rows[0].cells[0].learner}, so there is nothing to compare.`;
  if (ranking === undefined)
    return "No two learners have results on all of the same data sets, so there is no ranking.";
  const { learners, meanRanks, dataSets, cliques } = ranking;
  if (dataSets.length === 1) return onOneDataSet(rows.find(({ name }) => name === dataSets[0]) ?? rows[0]);
  const opening = `Over ${dataSets.length} data sets,`;
  const leaders = learners.filter((_, at) => meanRanks[at] === meanRanks[0]);
  const rivals = cliques.find(([first]) => first === learners[0])?.filter((name) => !leaders.includes(name));
  if (rivals === undefined) {
    const others = learners.length === 2 ? learners[1] : "every other learner";
    return `${opening} ${learners[0]} is the best: its lead in mean rank over ${others} is too large to be chance.`;
  }
  const lead = `${opening} ${listOf(leaders)} ${leaders.length === 1 ? "has" : "share"} the best mean rank`;
  if (rivals.length === 0) return `${lead}.`;
  const isEveryone = rivals.length > 1 && leaders.length + rivals.length === learners.length;
  const others = isEveryone ? "each of the others" : listOf(rivals, "or");
  return `${lead}, but ${leaders.length === 1 ? "its" : "their"} lead over ${others} could be chance.`;
}

const GAPS: readonly (readonly [ComparisonCell["status"], string])[] = [
  ["failed", "failed or is unfinished on"],
  ["unsupported", "cannot handle"],
  ["absent", "was not run on"],
  ["unpaired", "ran on other splits than the rest, and is not paired with them, on"],
  ["undefined", "has no value of this measure on"],
];

/** Which cells are empty, and what follows from that. */
export function gapNotes(learners: readonly string[], rows: readonly ComparisonRow[]): string[] {
  const notes = learners.flatMap((learner, at) =>
    GAPS.flatMap(([status, words]) => {
      const names = rows.filter(({ cells }) => cells[at].status === status).map(({ name }) => name);
      return names.length === 0 ? [] : `${learner} ${words} ${listOf(names, "and", 4)}.`;
    }),
  );
  const rule = "A learner that lacks a fold has no result on that data set: no win, tie or loss is counted there.";
  return notes.length === 0 ? [] : [...notes, rule];
}

/** What limits the tests of the cells. */
export function testNotes(tables: readonly Table[], settings: Settings): string[] {
  const untested = tables.flatMap((table) => {
    const reason = whyUntested(table, settings);
    return reason === undefined ? [] : { name: table.name, reason };
  });
  const notes = groupBy(untested, ({ reason }) => reason).map((same) => {
    const names = same.map(({ name }) => name);
    return `There is no test on ${listOf(names, "or", 4)}, since ${same[0].reason}.`;
  });
  if (["paired-t", "wilcoxon", "sign", "mcnemar"].includes(settings.test)) {
    notes.push("This test ignores the luck of the training rows, and so finds differences too readily.");
  }
  if (!settings.criterion.isTime) return notes;
  const entries = tables.flatMap((table) => table.sets[0].complete.flatMap((column) => entriesOf(table, column)));
  const hosts = new Set(entries.flatMap(({ learner }) => learner.tasks.flatMap(({ host }) => host ?? [])));
  if (hosts.size > 1)
    notes.push(`The times come from ${countOf(hosts.size, "machine")}, and are not adjusted for that.`);
  return notes;
}
