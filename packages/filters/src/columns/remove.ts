import { type Attribute, attributeStatistics, type Dataset, inputsOf, option, selectAttributes } from "@mlee/core-data";
import { wholePattern } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { readRange } from "../shared/choose.ts";
import { EMPTY_TEXT, rangeOptions, switchOption, TEXT, UNSUPERVISED } from "../shared/options.ts";
import { patternProblem } from "./pattern.ts";

/** The `apply` of filters whose state is the positions that stay. */
export function keepPositions(kept: readonly number[], rows: Dataset): Dataset {
  return selectAttributes(rows, kept);
}

/** The positions of the target and of the inputs for which `goes` does not hold. */
function survivors(data: Dataset, goes: (attribute: Attribute, index: number) => boolean): number[] {
  const gone = new Set(inputsOf(data).filter((index) => goes(data.attributes[index], index)));
  return [...data.attributes.keys()].filter((index) => !gone.has(index));
}

const REMOVE_THE_OTHERS = switchOption("remove the other inputs instead", "-V");

/** Removes a range of attributes. Inverted, it keeps only the range, in the order written. */
export const remove = defineBuiltIn({
  name: "remove",
  aliases: [`${UNSUPERVISED}.Remove`],
  summary: "Removes a range of attributes",
  options: rangeOptions("remove", EMPTY_TEXT),
  streams: true,
  fit: (train, { attributes, invert }) => readRange("remove", "attributes", attributes, train, { invert: !invert }),
  apply: keepPositions,
});

/** Removes the inputs whose whole name matches a regular expression. */
export const removeByName = defineBuiltIn({
  name: "remove-by-name",
  aliases: [`${UNSUPERVISED}.RemoveByName`],
  summary: "Removes the inputs whose names match a regular expression",
  differences: ["The regular expression is JavaScript's."],
  options: {
    pattern: option(TEXT.default("^.*id$"), { flag: "-E", help: "regular expression that the whole name must match" }),
    invert: REMOVE_THE_OTHERS,
  },
  check: ({ pattern }) => patternProblem("pattern", pattern),
  streams: true,
  fit(train, { pattern, invert }): number[] {
    const whole = wholePattern(pattern);
    return survivors(train, ({ name }) => whole.test(name) !== invert);
  },
  apply: keepPositions,
});

/** Removes the inputs of one type. */
export const removeType = defineBuiltIn({
  name: "remove-type",
  aliases: [`${UNSUPERVISED}.RemoveType`],
  summary: "Removes the inputs of one type",
  options: {
    type: option(z.enum(["numeric", "nominal", "string", "date", "relational"]).default("string"), {
      flag: "-T",
      translate: (text) => text.toLowerCase(),
      help: "the type to remove",
    }),
    invert: REMOVE_THE_OTHERS,
  },
  streams: true,
  fit: (train, { type, invert }) => survivors(train, (attribute) => (attribute.type === type) !== invert),
  apply: keepPositions,
});

/** Removes the inputs that do not vary in the training rows, and the nominal ones that vary as identifiers do. */
export const removeUseless = defineBuiltIn({
  name: "remove-useless",
  aliases: [`${UNSUPERVISED}.RemoveUseless`],
  summary: "Removes constant inputs, and nominal ones with a label for nearly every row",
  options: {
    maxDistinct: option(z.number().min(0).default(99), {
      flag: "-M",
      help: "maximum number of distinct labels in an input, as a percentage of its known values",
    }),
  },
  fit: (train, { maxDistinct }) =>
    survivors(train, ({ type }, index) => {
      const { distinct, missing } = attributeStatistics(train, index);
      return distinct < 2 || (type === "nominal" && (100 * distinct) / (train.rowCount - missing) > maxDistinct);
    }),
  apply: keepPositions,
});
