import type { Dataset } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { appendFields, fieldsOf } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { chooseInputs, readRange } from "../shared/choose.ts";
import { EMPTY_TEXT, rangeOptions, UNSUPERVISED } from "../shared/options.ts";

/** Adds copies of inputs at the end, in the order written. They share their cells with the originals. */
export const copy = defineBuiltIn({
  name: "copy",
  aliases: [`${UNSUPERVISED}.Copy`],
  summary: "Adds copies of inputs at the end",
  differences: ["The target is not copied, since a learner would read the answer from the copy."],
  options: rangeOptions("copy", EMPTY_TEXT),
  streams: true,
  fit(train, range): number[] {
    const inputs = new Set(chooseInputs("copy", train, range, ANY_TABLE.attributes));
    const written = readRange("copy", "attributes", range.attributes, train, { invert: range.invert });
    return written.filter((index) => inputs.has(index));
  },
  apply(chosen, rows): Dataset {
    const copies = fieldsOf(rows, chosen, "Copy of ");
    return appendFields(rows, copies);
  },
});
