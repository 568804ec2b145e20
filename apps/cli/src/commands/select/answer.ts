import { briefSpec, formatSpec, targetOf } from "@mlee/core-data";
import { countOf, formatNumber, formatTable } from "@mlee/core-data/text";
import type { SelectResult } from "@mlee/jobs";
import type { MeanAndDeviation, PerFoldSelection, Selection } from "@mlee/selection";
import { onOneLine } from "../../output.ts";

type Subject = Omit<SelectResult, "found">;

function identify({ data, numbers }: Subject, attribute: number): { number: number; name: string } {
  return { number: numbers[attribute], name: data.attributes[attribute].name };
}

function cellsOf(subject: Subject, attribute: number): string[] {
  const { number, name } = identify(subject, attribute);
  return [String(number), onOneLine(name)];
}

function methodAsJson({ data }: Subject, { evaluator, search }: Selection): object {
  return { target: targetOf(data).name, evaluator: formatSpec(evaluator), search: formatSpec(search) };
}

function headingOf({ data }: Subject, { evaluator, search }: Selection): string {
  const [judge, seeker] = [evaluator, search].map(briefSpec);
  return `Target: ${onOneLine(targetOf(data).name)}. Evaluator: ${judge}. Search: ${seeker}.`;
}

export function selectionAsJson(subject: Subject, selection: Selection): unknown {
  const { chosen, ranking, merit, subsetsJudged } = selection;
  return {
    ...methodAsJson(subject, selection),
    selected: chosen.map((attribute) => identify(subject, attribute)),
    ranking: ranking?.map((ranked) => ({ ...identify(subject, ranked.attribute), merit: ranked.merit })),
    merit,
    subsetsJudged,
  };
}

function chosenAsTable(subject: Subject, { chosen, ranking }: Selection): string {
  if (ranking === undefined) {
    return formatTable([["No.", "Attribute"], ...chosen.map((attribute) => cellsOf(subject, attribute))], "rl");
  }
  const kept = new Set(chosen);
  const rows = ranking
    .filter(({ attribute }) => kept.has(attribute))
    .map(({ attribute, merit }) => [merit.toFixed(6), ...cellsOf(subject, attribute)]);
  return formatTable([["Merit", "No.", "Attribute"], ...rows], "rrl");
}

export function selectionAsText(subject: Subject, selection: Selection): string {
  const { chosen, merit, subsetsJudged = 0 } = selection;
  const count = `Selected ${chosen.length} of ${countOf(subject.data.attributes.length - 1, "attribute")}`;
  const parts = [headingOf(subject, selection)];
  if (merit !== undefined)
    parts.push(`The best of ${countOf(subsetsJudged, "subset")} has the merit ${formatNumber(merit, 6)}.`);
  if (chosen.length === 0) return [...parts, `${count}.`].join("\n\n");
  const numbers = chosen.map((attribute) => subject.numbers[attribute]).join(",");
  return [...parts, chosenAsTable(subject, selection), `${count}: ${numbers}`].join("\n\n");
}

export function foldsAsJson(subject: Subject, { folds, attributes }: PerFoldSelection): unknown {
  return {
    ...methodAsJson(subject, folds[0]),
    folds: folds.map(({ chosen }) => chosen.map((attribute) => subject.numbers[attribute])),
    attributes: attributes.map(({ attribute, ...record }) => ({ ...identify(subject, attribute), ...record })),
  };
}

function spreadCells(spread: MeanAndDeviation | undefined, decimals: number): string[] {
  return spread === undefined ? ["", ""] : [spread.mean.toFixed(decimals), spread.deviation.toFixed(decimals)];
}

export function foldsAsText(subject: Subject, { folds, attributes }: PerFoldSelection): string {
  const isRanked = attributes.some(({ rank }) => rank !== undefined);
  const everChosen = attributes.filter(({ timesChosen }) => timesChosen > 0);
  const rows = everChosen.map(({ attribute, timesChosen, merit, rank }) => [
    `${timesChosen} of ${folds.length}`,
    ...(isRanked ? [...spreadCells(merit, 4), ...spreadCells(rank, 1)] : []),
    ...cellsOf(subject, attribute),
  ]);
  const head = ["Chosen", ...(isRanked ? ["Merit", "SD", "Rank", "SD"] : []), "No.", "Attribute"];
  const parts = [headingOf(subject, folds[0]), formatTable([head, ...rows], `${"r".repeat(head.length - 1)}l`)];
  const others = attributes.length - everChosen.length;
  if (others > 0) parts.push(`Never chosen: ${countOf(others, "attribute")}.`);
  return parts.join("\n\n");
}
