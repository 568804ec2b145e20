import { type Dataset, option, sliceRows } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { appendFields, numericField } from "../shared/assemble.ts";
import { EMPTY_TEXT, TEXT, UNSUPERVISED } from "../shared/options.ts";
import { compileNumber, type Formula } from "./compile.ts";
import { tableScope } from "./table-scope.ts";

function formulaFor(data: Dataset, text: string): Formula {
  return compileNumber({ owner: "derive", option: "expression", text }, tableScope(data, { mayReadTarget: false }));
}

/** Adds a numeric attribute that an expression computes from each row. */
export const derive = defineBuiltIn({
  name: "derive",
  aliases: [`${UNSUPERVISED}.AddExpression`],
  summary: "Adds an attribute that an expression computes",
  differences: ["An expression that reads the target is refused, because a learner would find the answer in it."],
  options: {
    expression: option(TEXT.default("a1^2"), { flag: "-E", help: "what to compute, as in mass/height^2 or a1*a2" }),
    name: option(EMPTY_TEXT, { flag: "-N", help: "the new attribute's name; the expression if empty" }),
  },
  streams: true,
  fit: (train, { expression }) => void formulaFor(sliceRows(train, 0, 0), expression),
  apply(_state, rows, { expression, name }) {
    const formula = formulaFor(rows, expression);
    const values = new Float64Array(rows.rowCount).map((_, row) => formula(row));
    return appendFields(rows, [numericField(name || expression, values)]);
  },
});
