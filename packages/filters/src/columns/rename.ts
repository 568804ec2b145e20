import { type Attribute, option } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { defineBuiltIn } from "../define.ts";
import { optionFault, readRange } from "../shared/choose.ts";
import { rangeOptions, switchOption, TEXT, UNSUPERVISED } from "../shared/options.ts";
import { patternProblem } from "./pattern.ts";

/** Renames attributes, as in `rename attributes=age to=years` or `rename find=" " to=_ all=true`. */
export const rename = defineBuiltIn({
  name: "rename",
  aliases: [`${UNSUPERVISED}.RenameAttribute`],
  summary: "Renames attributes, wholly or by a regular expression",
  differences: ["The regular expression is JavaScript's."],
  options: {
    ...rangeOptions("rename"),
    find: option(TEXT.default("([\\s\\S]+)"), { flag: "-find", help: "regular expression for the part to replace" }),
    to: option(TEXT.default("$0"), { flag: "-replace", help: "the replacement; $0 is the match, $1 its first group" }),
    all: switchOption("replace every match, not only the first", "-all"),
  },
  check: ({ find }) => patternProblem("find", find),
  streams: true,
  fit(train, { attributes, invert, find, to, all }): Attribute[] {
    const pattern = new RegExp(find, all ? "g" : "");
    // JavaScript spells the whole match $&, and $$ is a dollar sign.
    const replacement = to.replace(/\$[$0]/g, (mark) => (mark === "$0" ? "$&" : mark));
    const renamed = [...train.attributes];
    for (const index of readRange("rename", "attributes", attributes, train, { invert })) {
      renamed[index] = { ...renamed[index], name: renamed[index].name.replace(pattern, replacement) };
    }
    const holders = new Map<string, number>();
    for (const [index, { name }] of renamed.entries()) {
      const holder = holders.get(name);
      if (holder !== undefined) {
        throw optionFault("rename", "to", `attributes ${holder + 1} and ${index + 1} would both be ${quote(name)}`);
      }
      holders.set(name, index);
    }
    return renamed;
  },
  apply: (attributes, rows) => ({ ...rows, attributes }),
});
