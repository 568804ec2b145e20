import { classesOf, codesOf, type OptionValues, option, targetIndex } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { z } from "zod";
import { defineBuiltIn } from "../../define.ts";
import { ANY_TABLE_WITH_CLASSES } from "../../shared/capabilities.ts";
import { chooseAttributes, chooseInputs, QUANTITIES } from "../../shared/choose.ts";
import { INCLUDE_TARGET, SUPERVISED, switchOption, UNSUPERVISED } from "../../shared/options.ts";
import { NUMBER, type Tally, tallyOf } from "../numbers.ts";
import { applyBinning, type Binning, binOptions } from "./bins.ts";
import { bestBinCount, equalFrequencyCuts, equalWidthCuts } from "./cuts.ts";
import { mdlCuts } from "./mdl.ts";

const differences = ["Labels have no quotation marks of their own: (1-2], not '(1-2]'."];

const discretiseOptions = {
  ...binOptions,
  includeTarget: INCLUDE_TARGET,
  method: option(z.enum(["width", "frequency", "proportional"]).default("width"), {
    switches: { "-F": "frequency" },
    help: "bins of equal width or equal frequency; proportional is equal frequency with as many bins as the square root of the row count",
  }),
  bins: option(z.int().min(1).max(1_000_000).default(10), { flag: "-B", help: "maximum number of bins" }),
  binWeight: option(NUMBER.default(-1), {
    flag: "-M",
    help: "for frequency: if above 0, the rows in a bin, in place of bins",
  }),
  optimise: switchOption("for width: choose the number of bins by leave-one-out entropy", "-O"),
};

function cutsOf(tally: Tally, { method, bins, binWeight, optimise }: OptionValues<typeof discretiseOptions>): number[] {
  if (method === "width") return equalWidthCuts(tally, optimise ? bestBinCount(tally, bins) : bins);
  if (method === "proportional") return equalFrequencyCuts(tally, Math.floor(Math.sqrt(sumOf(tally.weights))));
  return equalFrequencyCuts(tally, bins, binWeight > 0 ? binWeight : undefined);
}

/** Bins of equal width or equal frequency. The outer bins are open, so they take any later value. */
export const discretise = defineBuiltIn({
  name: "discretise",
  aliases: [
    `${UNSUPERVISED}.Discretize`,
    { name: `${UNSUPERVISED}.PKIDiscretize`, defaults: () => ({ method: "proportional" as const }) },
    "discretize",
  ],
  summary: "Makes numeric attributes nominal, with bins of equal width or equal frequency",
  citation: "Yang and Webb (2001). Proportional k-interval discretization for naive-Bayes classifiers. ECML.",
  differences: [
    ...differences,
    "With -O the bins are equally wide; Weka 3.6 chooses their number alike, but keeps the width of -B bins.",
  ],
  options: discretiseOptions,
  fit(train, options): Binning {
    const choose = options.binary ? chooseInputs : chooseAttributes;
    const indices = choose("discretise", train, options, QUANTITIES);
    return { indices, cuts: indices.map((index) => cutsOf(tallyOf(train, index), options)) };
  },
  apply: (binning, rows, options) => applyBinning(binning, rows, options),
});

/** Cuts each attribute where the classes change, for as long as that shortens their description. */
export const discretiseMdl = defineBuiltIn({
  name: "discretise-mdl",
  aliases: [`${SUPERVISED}.Discretize`, { name: "disc", standsInFor: "METAL's discretiser program" }],
  summary: "Makes numeric attributes nominal, with cuts chosen by class entropy and minimum description length",
  citation:
    "Fayyad and Irani (1993). Multi-interval discretization of continuous-valued attributes for classification learning. IJCAI. Kononenko (1995). On biases in estimating multi-valued attributes. IJCAI.",
  differences,
  options: {
    ...binOptions,
    criterion: option(z.enum(["fayyad-irani", "kononenko"]).default("fayyad-irani"), {
      switches: { "-K": "kononenko" },
      help: "the measure of description length",
    }),
    betterEncoding: switchOption("charge a cut by the number of distinct values, not of rows", "-E"),
  },
  capabilities: ANY_TABLE_WITH_CLASSES,
  fit(train, options, { signal }): Binning {
    const indices = chooseAttributes("discretise-mdl", train, options, QUANTITIES);
    const classes = codesOf(train, targetIndex(train));
    const classCount = classesOf(train).length;
    const cuts = indices.map((index) => {
      signal.throwIfAborted();
      return mdlCuts(tallyOf(train, index, classes, classCount), classCount, options);
    });
    return { indices, cuts };
  },
  apply: (binning, rows, options) => applyBinning(binning, rows, options),
});
