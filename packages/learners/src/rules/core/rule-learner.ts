// The parts of a declaration that the rule learners have in common: predicting from a list, and printing it.
import { classesOf, type Dataset, labelsOf, type Schema, type StopSignal } from "@mlee/core-data";
import { formatQuantity, formatVerdict } from "../../trees/core/print.ts";
import { rowBlocksOf } from "../../trees/core/row-blocks.ts";
import { relates } from "./condition.ts";
import type { RuleList } from "./rule-list.ts";

/** By relation. */
const SIGNS = ["<=", ">", "=", "!="];

/** The fraction of the row at `offset` that a rule covers. */
function coverOf(list: RuleList, rule: number, values: Float64Array, offset: number): number {
  const { starts, attributes, relations, operands, shares } = list;
  let cover = 1;
  for (let at = starts[rule]; at < starts[rule + 1] && cover > 0; at++) {
    const value = values[offset + attributes[at]];
    if (Number.isNaN(value)) cover *= shares[at];
    else if (!relates(value, relations[at], operands[at])) return 0;
  }
  return cover;
}

function weightOf({ tallyStarts, tallyWeights }: RuleList, rule: number): number {
  let weight = 0;
  for (let at = tallyStarts[rule]; at < tallyStarts[rule + 1]; at++) weight += tallyWeights[at];
  return weight;
}

/** Each rule takes the part of a row that it covers, and hands the rest on. */
function predictRules(list: RuleList, rows: Dataset, signal: StopSignal): Float64Array {
  const { tallyStarts, tallyClasses, tallyWeights } = list;
  const classCount = classesOf(rows).length;
  const probabilities = new Float64Array(rows.rowCount * classCount);
  for (const { values, width, first, count } of rowBlocksOf(rows)) {
    signal.throwIfAborted();
    for (let row = 0; row < count; row++) {
      for (let rule = 0, left = 1; left > 0 && rule < tallyStarts.length - 1; rule++) {
        const taken = left * coverOf(list, rule, values, row * width);
        if (taken === 0) continue;
        const weight = weightOf(list, rule);
        for (let at = tallyStarts[rule]; at < tallyStarts[rule + 1]; at++) {
          probabilities[(first + row) * classCount + tallyClasses[at]] += taken * (tallyWeights[at] / weight);
        }
        left -= taken;
      }
    }
  }
  return probabilities;
}

function formatCondition({ attributes, relations, operands }: RuleList, at: number, schema: Schema): string {
  const attribute = schema.attributes[attributes[at]];
  const operand =
    attribute.type === "nominal" ? labelsOf(attribute)[operands[at]] : formatQuantity(attribute, operands[at]);
  return `${attribute.name} ${SIGNS[relations[at]]} ${operand}`;
}

function verdictOf(list: RuleList, rule: number, schema: Schema): string {
  const tally: number[] = [];
  for (let at = list.tallyStarts[rule]; at < list.tallyStarts[rule + 1]; at++)
    tally.push(list.tallyClasses[at], list.tallyWeights[at]);
  return formatVerdict(tally, weightOf(list, rule), schema);
}

function printRules(title: string, list: RuleList, schema: Schema): string {
  const lines = Array.from(list.starts.subarray(1), (end, rule) => {
    const conditions: string[] = [];
    for (let at = list.starts[rule]; at < end; at++) conditions.push(formatCondition(list, at, schema));
    const premise = conditions.length === 0 ? "otherwise" : `if ${conditions.join(" and ")} then`;
    return `${premise} ${verdictOf(list, rule, schema)}`;
  });
  return `${title}\n------------------\n\n${lines.join("\n")}\n\nNumber of Rules : ${lines.length}`;
}

interface RuleMethods {
  predict(list: RuleList, rows: Dataset, options: unknown, signal: StopSignal): Float64Array;
  describe(list: RuleList, schema: Schema): string;
  measures(list: RuleList): Readonly<Record<string, number>>;
}

/** The default rule counts as a rule, as it does in Weka. */
export function ruleMethods(title: string): RuleMethods {
  return {
    predict: (list, rows, _options, signal) => predictRules(list, rows, signal),
    describe: (list, schema) => printRules(title, list, schema),
    measures: ({ starts, attributes }) => ({ Rules: starts.length - 1, Conditions: attributes.length }),
  };
}
