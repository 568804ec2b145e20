import { attributeStatistics, labelsOf, option } from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn } from "../../define.ts";
import { chooseAttribute, chooseAttributes, NOMINAL, optionFault, readRange } from "../../shared/choose.ts";
import {
  asPositions,
  EMPTY_TEXT,
  INCLUDE_TARGET,
  ONE_ATTRIBUTE,
  rangeOptions,
  switchOption,
  TEXT,
  UNSUPERVISED,
} from "../../shared/options.ts";
import { applyRecodings, type Recoding, regroup } from "./recoding.ts";

const MERGED_LABEL = option(EMPTY_TEXT, { help: "the name of the merged label; if empty, the old names joined" });

/** Merges some labels of one attribute into one. */
export const mergeLabels = defineBuiltIn({
  name: "merge-labels",
  aliases: [
    {
      name: `${UNSUPERVISED}.MergeTwoValues`,
      defaults: () => ({ labels: "first", with: "last" }),
      flags: { "-F": { option: "labels", translate: asPositions }, "-S": { option: "with", translate: asPositions } },
    },
    { name: `${UNSUPERVISED}.MergeManyValues`, defaults: () => ({ name: "merged", atEnd: true }) },
  ],
  summary: "Merges some labels of a nominal attribute into one",
  options: {
    attribute: ONE_ATTRIBUTE,
    labels: option(TEXT.default("#1,#2"), {
      flag: "-R",
      translate: asPositions,
      help: "the labels to merge, as in 1-3,red",
    }),
    with: option(EMPTY_TEXT, { help: "more labels to merge" }),
    name: { ...MERGED_LABEL, flag: "-L" },
    atEnd: switchOption("declare the merged label last, not in the place of its first member"),
  },
  flags: { "-unset-class-temporarily": { only: [] } },
  streams: true,
  fit(train, options): Recoding[] {
    const index = chooseAttribute("merge-labels", train, options.attribute, NOMINAL);
    const labels = labelsOf(train.attributes[index]);
    const read = (name: "labels" | "with"): number[] =>
      readRange("merge-labels", name, options[name], labels, { noun: "label" });
    const members = new Set([...read("labels"), ...read("with")]);
    if (members.size < 2) throw optionFault("merge-labels", "labels", `expected two or more, got ${members.size}`);
    const merged = [...members].sort((a, b) => a - b);
    const groups = [...labels.keys()].filter((code) => !members.has(code)).map((code) => [code]);
    groups.splice(options.atEnd ? groups.length : merged[0], 0, merged);
    return [regroup(train, index, groups, (names) => options.name || names.join("_"))];
  },
  apply: applyRecodings,
});

/** Merges the labels that are rare in the training rows into one, which comes first. A lone rare label stays. */
export const mergeRare = defineBuiltIn({
  name: "merge-rare",
  aliases: [
    {
      name: `${UNSUPERVISED}.MergeInfrequentNominalValues`,
      flags: { "-S": { option: "name", set: "merged" } },
    },
  ],
  summary: "Merges the rare labels of each nominal attribute into one",
  differences: ["Attributes keep their names.", 'With -S the label is "merged", not a hash code.'],
  options: {
    ...rangeOptions("merge labels of"),
    includeTarget: INCLUDE_TARGET,
    minCount: option(z.number().min(0).default(2), { flag: "-N", help: "labels with fewer rows than this are merged" }),
    name: MERGED_LABEL,
  },
  fit: (train, options): Recoding[] =>
    chooseAttributes("merge-rare", train, options, NOMINAL).flatMap((index) => {
      const counts = attributeStatistics(train, index).labels;
      const isRare = (code: number): boolean => counts[code].weight < options.minCount;
      const rare = [...counts.keys()].filter(isRare);
      if (rare.length < 2) return [];
      const common = [...counts.keys()].filter((code) => !isRare(code)).map((code) => [code]);
      return [regroup(train, index, [rare, ...common], (names) => options.name || names.join("_or_"))];
    }),
  apply: applyRecodings,
});
