import { filterRows, option } from "@mlee/core-data";
import { defineRowFilter } from "../rows/row-filter.ts";
import { TEXT, UNSUPERVISED_ROWS } from "../shared/options.ts";
import { compileCondition } from "./compile.ts";
import { tableScope } from "./table-scope.ts";

/** Keeps the training rows that meet a condition. */
export const where = defineRowFilter({
  name: "where",
  aliases: [`${UNSUPERVISED_ROWS}.SubsetByExpression`],
  summary: "Keeps the rows that meet a condition",
  options: {
    expression: option(TEXT.default("true"), { flag: "-E", help: "the condition, as in age > 50 and sex is 'male'" }),
  },
  learns: false,
  change(train, { expression }) {
    const source = { owner: "where", option: "expression", text: expression };
    return filterRows(train, compileCondition(source, tableScope(train, { mayReadTarget: true })));
  },
});
