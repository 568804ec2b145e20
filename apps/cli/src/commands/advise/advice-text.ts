import { countOf, formatTable } from "@mlee/core-data/text";
import type { Advice } from "@mlee/meta";
import { onOneLine } from "../../output.ts";

/** With fewer tables than this, the nearest need not be near. */
const FEW_TABLES = 10;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function rankingTable({ ranking, similar }: Advice): string {
  const hasGaps = ranking.some(({ similarTables }) => similarTables < similar.length);
  const rows = ranking.map(({ rank, learner, score, similarTables, tables }) => {
    const evidence = hasGaps ? [`${similarTables} of the similar tables, ${tables} in all`] : [];
    return [String(rank), learner, score.toFixed(4), ...evidence];
  });
  return formatTable([["", "Learner", "Score", ...(hasGaps ? ["Ran on"] : [])], ...rows], "rlrl");
}

function similarTable({ similar }: Advice): string {
  const rows = similar.map(({ name, rows = "?", attributes = "?", distance, weight, best = "" }) => {
    return [name, String(rows), String(attributes), distance.toFixed(3), percent(weight), best];
  });
  return formatTable([["Similar table", "Rows", "Attributes", "Distance", "Weight", "Best there"], ...rows], "lrrrrl");
}

function remarks({ similar, tables, tradeOff, shrink }: Advice): string[] {
  const time = tradeOff === 0 ? "time does not count (--trade-off)" : `ten times the speed is worth ${tradeOff}%`;
  const rest = 1 - similar.reduce((sum, { weight }) => sum + weight, 0);
  return [
    `The score is the expected ratio of a learner's success to that of the others; ${time}.`,
    ...(shrink > 0 && tables > similar.length ? [`The other tables share ${percent(rest)} of the weight.`] : []),
    ...similar
      .filter(({ isItself }) => isItself)
      .map(
        ({ name }) =>
          `This very table is in the base, as ${onOneLine(name)}, so the advice rests partly on its own results.`,
      ),
    ...(tables < FEW_TABLES
      ? [`With only ${countOf(tables, "table")} to go by, the advice is weak; --base shipped adds more.`]
      : []),
  ];
}

export function formatAdvice(stem: string, advice: Advice): string {
  const { task, ranking, leftOut, tables } = advice;
  return [
    `${onOneLine(stem)}: advice from ${countOf(tables, "table")} for ${task}`,
    ranking.length > 0 ? rankingTable(advice) : "None of the base's learners can handle this table.",
    leftOut.map(({ reason }) => `Left out: ${reason}`).join("\n"),
    similarTable(advice),
    remarks(advice).join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
