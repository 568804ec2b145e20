import {
  cellsOf,
  compact,
  type Dataset,
  inputsOf,
  option,
  selectAttributes,
  selectRows,
  shuffleRows,
  sortRows,
  weightsOf,
  withWeights,
} from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { allRows } from "../rows/row-filter.ts";
import { appendFields, type Field } from "../shared/assemble.ts";
import { chooseAttribute, optionFault } from "../shared/choose.ts";
import { randomFor, SEED_OPTION } from "../shared/draws.ts";
import { ON, switchOption, TEXT, UNSUPERVISED } from "../shared/options.ts";

/** A row for each group, with the identifier, the bag and the target of the group's first row. */
function bagged(data: Dataset, identifier: number, groups: readonly (readonly number[])[]): Dataset {
  const inputs = inputsOf(data).filter((index) => index !== identifier);
  const members = { ...withWeights(selectAttributes(data, inputs), undefined), relation: "bag" };
  const bag: Field = {
    attribute: { name: "bag", type: "relational", attributes: members.attributes },
    column: { kind: "bags", values: groups.map((rows) => compact(selectRows(members, rows))) },
  };
  const outer = selectAttributes(data, data.target === undefined ? [identifier] : [identifier, data.target]);
  const firsts = groups.map(([first]) => first);
  const joined = appendFields(selectRows(outer, firsts), [bag]);
  return data.target === undefined ? joined : selectAttributes(joined, [0, 2, 1]);
}

/** A row without an identifier is a group of its own. */
function groupsOf(data: Dataset, identifier: number): number[][] {
  const groups = new Map<unknown, number[]>();
  for (const [row, cell] of cellsOf(data, identifier).entries()) {
    const key = cell ?? Symbol();
    const rows = groups.get(key) ?? [];
    groups.set(key, rows);
    rows.push(row);
  }
  return [...groups.values()];
}

/** Gathers the training rows that share an identifier into a bag. Each later row becomes a bag of one. */
export const toBags = defineBuiltIn({
  name: "to-bags",
  aliases: [`${UNSUPERVISED}.PropositionalToMultiInstance`],
  summary: "Gathers the rows that share an identifier into a bag",
  differences: ["Each later row keeps its place, and so becomes a bag of one."],
  options: {
    attribute: option(TEXT.default("first"), { flag: "-B", help: "the attribute that identifies a row's bag" }),
    weigh: option(ON, { switches: { "-no-weights": false }, help: "a bag weighs as much as its rows, and not 1" }),
    shuffle: switchOption("put the bags in a random order, and not in that of their identifiers", "-R"),
    seed: SEED_OPTION,
  },
  learns: false,
  fit(train, { attribute }) {
    const identifier = chooseAttribute("to-bags", train, attribute, ["nominal", "string", "numeric", "date"]);
    if (identifier !== train.target) return identifier;
    throw optionFault("to-bags", "attribute", "the target cannot identify the bags; choose another attribute");
  },
  apply(identifier, rows) {
    const singles = Array.from(allRows(rows), (row) => [row]);
    return bagged(rows, identifier, singles);
  },
  applyToTraining(identifier, train, { weigh, shuffle, seed }, context) {
    const sorted = sortRows(train, identifier);
    const groups = groupsOf(sorted, identifier);
    const weights = weightsOf(sorted);
    const totals = groups.map((rows) => rows.reduce((total, row) => total + weights[row], 0));
    const bags = withWeights(bagged(sorted, identifier, groups), weigh ? totals : undefined);
    return shuffle ? shuffleRows(bags, { random: randomFor(context, seed) }) : bags;
  },
});
