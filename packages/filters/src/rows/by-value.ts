import {
  attributeStatistics,
  type Dataset,
  filterRows,
  labelsOf,
  numbersOf,
  option,
  withLabels,
} from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { chooseAttribute, NOMINAL, readRange } from "../shared/choose.ts";
import {
  asPositions,
  COUNT,
  EVERY_ATTRIBUTE,
  ONE_ATTRIBUTE,
  switchOption,
  UNSUPERVISED_ROWS,
} from "../shared/options.ts";
import { INVERT_ROWS } from "./row-filter.ts";

/** An attribute and, if it is nominal, the codes of the labels whose rows stay, ascending. */
interface Choice {
  readonly index: number;
  readonly kept: readonly number[] | undefined;
}

const DROP_LABELS = switchOption(
  "remove the dropped labels from the attribute; in later rows they become missing",
  "-H",
);

function relabelled({ index, kept }: Choice, rows: Dataset, { dropLabels }: { readonly dropLabels: boolean }): Dataset {
  if (!dropLabels || kept === undefined) return rows;
  const labels = labelsOf(rows.attributes[index]);
  const remaining = kept.map((code) => labels[code]);
  return withLabels(rows, index, remaining);
}

function keepValues(data: Dataset, index: number, keep: (value: number) => boolean, keepMissing: boolean): Dataset {
  const values = numbersOf(data, index);
  return filterRows(data, (row) => (Number.isNaN(values[row]) ? keepMissing : keep(values[row])));
}

function isAmong(codes: readonly number[] | undefined): (code: number) => boolean {
  const set = new Set(codes);
  return (code) => set.has(code);
}

/** Drops the training rows that have certain labels, or a number below a limit. */
export const removeWithValues = defineBuiltIn({
  name: "remove-with-values",
  aliases: [`${UNSUPERVISED_ROWS}.RemoveWithValues`],
  summary: "Drops the rows that have certain labels, or a number below a limit",
  differences: ["Later rows always stay, as with Weka's -F."],
  options: {
    attribute: ONE_ATTRIBUTE,
    labels: option(EVERY_ATTRIBUTE, {
      flag: "-L",
      translate: asPositions,
      help: "labels whose rows are dropped, by name or by a position such as #2",
    }),
    below: option(z.number().default(0), { flag: "-S", help: "drop the rows whose number is below this" }),
    missing: switchOption("drop the rows without a value too, whether inverted or not", "-M"),
    invert: INVERT_ROWS,
    dropLabels: DROP_LABELS,
  },
  flags: { "-F": { only: [] } },
  learns: false,
  fit(train, { attribute, labels, invert }): Choice {
    const index = chooseAttribute("remove-with-values", train, attribute, ["nominal", "numeric", "date"]);
    const chosen = train.attributes[index];
    if (chosen.type !== "nominal") return { index, kept: undefined };
    const kept = readRange("remove-with-values", "labels", labels, chosen.values, { invert: !invert, noun: "label" });
    return { index, kept: kept.sort((a, b) => a - b) };
  },
  apply: relabelled,
  applyToTraining(choice, train, options) {
    const { below, invert, missing } = options;
    const keep =
      choice.kept === undefined ? (value: number): boolean => value < below === invert : isAmong(choice.kept);
    return relabelled(choice, keepValues(train, choice.index, keep, !missing), options);
  },
});

/** Keeps the training rows that have one of the most frequent labels, or of the rarest. */
export const keepFrequent = defineBuiltIn({
  name: "keep-frequent",
  aliases: [`${UNSUPERVISED_ROWS}.RemoveFrequentValues`],
  summary: "Keeps the rows that have one of the most frequent labels",
  differences: ["Where labels tie for the last place, Weka may drop a more frequent one; here only tied labels go."],
  options: {
    attribute: ONE_ATTRIBUTE,
    count: option(COUNT.default(2), { flag: "-N", help: "labels to keep; of equally frequent ones, the first" }),
    rarest: switchOption("keep the rarest labels instead", "-L"),
    invert: switchOption("count is the number of labels to drop, not to keep", "-V"),
    dropLabels: DROP_LABELS,
  },
  fit(train, { attribute, count, rarest, invert }): Choice {
    const index = chooseAttribute("keep-frequent", train, attribute, NOMINAL);
    const counts = attributeStatistics(train, index).labels.map((label) => label.count);
    const ranked = [...counts.keys()].sort((a, b) => (rarest ? counts[a] - counts[b] : counts[b] - counts[a]));
    const kept = ranked.slice(0, invert ? Math.max(0, ranked.length - count) : count);
    return { index, kept: kept.sort((a, b) => a - b) };
  },
  apply: relabelled,
  applyToTraining: (choice, train, options) =>
    relabelled(choice, keepValues(train, choice.index, isAmong(choice.kept), true), options),
});
