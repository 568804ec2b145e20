import { attributeStatistics, labelsOf, option, targetIndex } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../../define.ts";
import { ANY_TABLE_WITH_CLASSES } from "../../shared/capabilities.ts";
import { chooseAttribute, chooseAttributes, NOMINAL, optionFault, readPosition } from "../../shared/choose.ts";
import {
  INCLUDE_TARGET,
  ONE_ATTRIBUTE,
  rangeOptions,
  SEED,
  SUPERVISED,
  switchOption,
  TEXTS,
  UNSUPERVISED,
} from "../../shared/options.ts";
import { applyRecodings, FIRST_LABEL, type Recoding, redeclare, SECOND_LABEL } from "./recoding.ts";

/** Declares more labels. No cell changes. */
export const addLabels = defineBuiltIn({
  name: "add-labels",
  aliases: [`${UNSUPERVISED}.AddValues`],
  summary: "Declares more labels for a nominal attribute",
  options: {
    attribute: ONE_ATTRIBUTE,
    labels: option(TEXTS, { flag: "-L", help: "the labels to add" }),
    sort: switchOption("sort all the labels", "-S"),
  },
  streams: true,
  fit(train, { attribute, labels, sort }): Recoding[] {
    const index = chooseAttribute("add-labels", train, attribute, NOMINAL);
    const all = [...new Set([...labelsOf(train.attributes[index]), ...labels])];
    return [redeclare(train, index, sort ? all.sort() : all)];
  },
  apply: applyRecodings,
});

/** Swaps the places of two labels in the declaration. Each cell keeps its label. */
export const swapLabels = defineBuiltIn({
  name: "swap-labels",
  aliases: [`${UNSUPERVISED}.SwapValues`],
  summary: "Swaps the places of two labels of a nominal attribute",
  options: { attribute: ONE_ATTRIBUTE, first: FIRST_LABEL, second: SECOND_LABEL },
  streams: true,
  fit(train, options): Recoding[] {
    const index = chooseAttribute("swap-labels", train, options.attribute, NOMINAL);
    const labels = labelsOf(train.attributes[index]);
    const first = readPosition("swap-labels", "first", options.first, labels, "label");
    const second = readPosition("swap-labels", "second", options.second, labels, "label");
    return [redeclare(train, index, labels.with(first, labels[second]).with(second, labels[first]))];
  },
  apply: applyRecodings,
});

const WEKA_CASES = new Map([
  ["case", "false"],
  ["non-case", "true"],
]);

/** Sorts labels by UTF-16 code unit, which is the same on every machine. Each cell keeps its label. */
export const sortLabels = defineBuiltIn({
  name: "sort-labels",
  aliases: [{ name: `${UNSUPERVISED}.SortLabels`, defaults: () => ({ includeTarget: true }) }],
  summary: "Sorts the labels of nominal attributes",
  options: {
    ...rangeOptions("sort the labels of"),
    includeTarget: INCLUDE_TARGET,
    ignoreCase: switchOption("sort without regard to letter case"),
  },
  flags: { "-S": { option: "ignoreCase", translate: (text) => WEKA_CASES.get(text.toLowerCase()) } },
  streams: true,
  fit(train, options): Recoding[] {
    const key = (label: string): string => (options.ignoreCase ? label.toLowerCase() : label);
    const compare = (a: string, b: string): number => Number(key(a) > key(b)) - Number(key(a) < key(b));
    return chooseAttributes("sort-labels", train, options, NOMINAL).map((index) =>
      redeclare(train, index, labelsOf(train.attributes[index]).toSorted(compare)),
    );
  },
  apply: applyRecodings,
});

const CLASS_ORDERS = ["ascending", "descending", "random"] as const;

/** Declares the classes in order of their weight in the training rows, or at random. Each row keeps its class. */
export const orderClasses = defineBuiltIn({
  name: "order-classes",
  aliases: [`${SUPERVISED}.ClassOrder`],
  summary: "Orders the classes by how common they are, or at random",
  options: {
    order: option(z.enum(CLASS_ORDERS).default("ascending"), {
      flag: "-C",
      translate: (text) => CLASS_ORDERS[Number(text)],
      help: "ascending puts the rarest first",
    }),
    seed: option(SEED, { flag: "-R", help: "varies the random order, together with the seed of the run" }),
  },
  capabilities: ANY_TABLE_WITH_CLASSES,
  fit(train, { order, seed = 1 }, { random }): Recoding[] {
    const index = targetIndex(train);
    const counts = attributeStatistics(train, index).labels;
    const labels = counts.toSorted((a, b) => a.weight - b.weight).map(({ label }) => label);
    if (order === "descending") labels.reverse();
    if (order === "random") random.derive("order-classes", seed).shuffle(labels);
    return [redeclare(train, index, labels)];
  },
  apply: applyRecodings,
});

/** Renames labels, as in `relabel names=m:male,f:female`. Labels that get the same name merge. */
export const relabel = defineBuiltIn({
  name: "relabel",
  aliases: [{ name: `${UNSUPERVISED}.RenameNominalValues`, defaults: () => ({ includeTarget: true }) }],
  summary: "Renames labels; those that get the same name merge",
  options: {
    ...rangeOptions("rename labels of"),
    includeTarget: INCLUDE_TARGET,
    names: option(TEXTS, { flag: "-N", help: "pairs of the form old:new" }),
    ignoreCase: switchOption("match old labels without regard to letter case", "-I"),
  },
  check({ names }): string | undefined {
    const odd = names.find((pair) => !pair.includes(":"));
    return odd === undefined ? undefined : `names must be pairs of the form old:new, got ${quote(odd)}`;
  },
  streams: true,
  fit(train, options): Recoding[] {
    const key = (label: string): string => (options.ignoreCase ? label.toLowerCase() : label).trim();
    const pairs = options.names.map((pair) => [
      pair.slice(0, pair.lastIndexOf(":")),
      pair.slice(pair.lastIndexOf(":") + 1),
    ]);
    const names = new Map(pairs.map(([old, name]) => [key(old), name.trim()]));
    const indices = chooseAttributes("relabel", train, options, NOMINAL);
    const known = new Set(indices.flatMap((index) => labelsOf(train.attributes[index]).map(key)));
    const unknown = pairs.find(([old]) => !known.has(key(old)));
    if (unknown !== undefined)
      throw optionFault("relabel", "names", `no chosen attribute has the label ${quote(unknown[0])}`);
    return indices.map((index) => {
      const outcomes = labelsOf(train.attributes[index]).map((label) => names.get(key(label)) ?? label);
      return redeclare(train, index, [...new Set(outcomes)], outcomes);
    });
  },
  apply: applyRecodings,
});
