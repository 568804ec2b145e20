import { type Column, type Dataset, identityOf, numbersOf, option, sliceRows, sparseColumnOf } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { replaceFields } from "../shared/assemble.ts";
import { chooseAttributes, NUMERIC } from "../shared/choose.ts";
import { mapToNumbers } from "../shared/map-column.ts";
import { rangeOptions, TEXT, UNSUPERVISED } from "../shared/options.ts";
import { compileNumber, type Scope } from "./compile.ts";
import { tableScope } from "./table-scope.ts";

const STATISTICS = ["MIN", "MAX", "MEAN", "SD", "COUNT", "SUM", "SUMSQUARED"] as const;
type Statistics = Readonly<Record<(typeof STATISTICS)[number], number>>;

/** Over the known values, unweighted. All are 0 if there are none. */
function statisticsOf(data: Dataset, index: number): Statistics {
  const { values } = sparseColumnOf(data, index);
  const known = values.filter((value) => !Number.isNaN(value));
  const zeros = data.rowCount - values.length;
  const count = zeros + known.length;
  const start = zeros > 0 || count === 0 ? 0 : known[0];
  const sum = known.reduce((total, value) => total + value, 0);
  const mean = sum / Math.max(1, count);
  const scatter = known.reduce((total, value) => total + (value - mean) ** 2, zeros * mean ** 2);
  const min = known.reduce((a, b) => Math.min(a, b), start);
  const max = known.reduce((a, b) => Math.max(a, b), start);
  return {
    MIN: min,
    MAX: max,
    MEAN: min === max ? min : mean,
    SD: min === max ? 0 : Math.sqrt(scatter / (count - 1)),
    COUNT: count,
    SUM: sum,
    SUMSQUARED: known.reduce((total, value) => total + value * value, 0),
  };
}

/** The expression is compiled once for all columns: `A` and the statistics read variables that the loop sets. */
function columnCalculator(data: Dataset, text: string): (index: number, statistics: Statistics) => Column {
  const attributes = tableScope(data, { mayReadTarget: false });
  let cell = 0;
  let figures: Statistics;
  let readsOthers = false;
  let readsStatistics = false;
  const scope: Scope = (token, refuse) => {
    if (token.kind === "word" && token.text === "A") return { number: () => cell };
    const statistic = STATISTICS.find((name) => token.kind === "word" && name === token.text);
    if (statistic === undefined) {
      readsOthers = true;
      return attributes(token, refuse);
    }
    readsStatistics = true;
    return { number: () => figures[statistic] };
  };
  const formula = compileNumber({ owner: "calculate", option: "expression", text }, scope);
  const change = (value: number, row = 0): number => {
    if (Number.isNaN(value)) return NaN;
    cell = value;
    const result = formula(row);
    // Scaling by the spread of a constant column divides by 0.
    return Number.isNaN(result) && readsStatistics && !readsOthers && figures.SD === 0 ? 0 : result;
  };
  return (index, statistics) => {
    figures = statistics;
    if (readsOthers) return { kind: "numbers", values: numbersOf(data, index).map(change) };
    return mapToNumbers(data, index, change);
  };
}

/** Replaces each number of some attributes by an expression of it and of its column's statistics. */
export const calculate = defineBuiltIn({
  name: "calculate",
  aliases: [
    {
      name: `${UNSUPERVISED}.MathExpression`,
      // Weka's range names the attributes to leave alone.
      defaults: () => ({ attributes: "", invert: true }),
      flags: { "-V": { option: "invert", set: false } },
    },
  ],
  summary: "Replaces numbers by an expression of them and of their column's statistics",
  differences: ["Where scaling a constant column divides by 0, the result is 0 and not missing."],
  options: {
    expression: option(TEXT.default("(A-MIN)/(MAX-MIN)"), {
      flag: "-E",
      help: `the new value, from the old one (A) and ${STATISTICS.join(", ")} of the training rows`,
    }),
    ...rangeOptions("change"),
  },
  fit(train, options) {
    columnCalculator(sliceRows(train, 0, 0), options.expression);
    const indices = chooseAttributes("calculate", train, options, NUMERIC);
    return { indices, statistics: indices.map((index) => statisticsOf(train, index)) };
  },
  apply({ indices, statistics }, rows, { expression }) {
    const columnFor = columnCalculator(rows, expression);
    return replaceFields(rows, indices, ({ attributes }, index, at) => [
      { attribute: { ...identityOf(attributes[index]), type: "numeric" }, column: columnFor(index, statistics[at]) },
    ]);
  },
});
