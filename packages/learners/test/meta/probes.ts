// Learners and filters whose behaviour is plain, so that what a wrapper does with them can be worked out by hand.
import {
  classesOf,
  conform,
  defineFilter,
  defineLearner,
  fromRows,
  numbersOf,
  option,
  weightsOf,
} from "@mlee/core-data";
import { z } from "zod";

const capabilities = { attributes: ["numeric", "nominal", "date"], missing: true, weights: true };
const targets = ["nominal", "numeric"];

/** Says the same for every row. */
export const fixed = defineLearner({
  name: "fixed",
  summary: "",
  options: { says: option(z.array(z.number()), { help: "" }) },
  capabilities: { ...capabilities, targets },
  fit: () => null,
  predict: (_, rows, { says }) =>
    Float64Array.from({ length: rows.rowCount * says.length }, (_, at) => says[at % says.length]),
});

/** Knows the targets of its training rows by their first attribute, and says the first class, or 0, for all others. */
export const rote = defineLearner({
  name: "rote",
  summary: "",
  capabilities: { ...capabilities, targets },
  fit: (train) => ({
    keys: [...numbersOf(train, 0)],
    targets: [...numbersOf(train, train.target)],
    weights: [...weightsOf(train)],
  }),
  predict({ keys, targets: known }, rows) {
    const answers = numbersOf(rows, 0).map((key) => known[keys.indexOf(key)] ?? 0);
    const classes = classesOf(rows);
    return classes.length === 0
      ? answers
      : Float64Array.from([...answers].flatMap((code) => classes.map((_, at) => +(at === code))));
  },
});

/** Reverses the order of the attributes, and of every attribute's labels. */
export const reversed = defineFilter({
  name: "reversed",
  summary: "",
  capabilities,
  fit: () => null,
  apply(_, rows) {
    const flip = (attribute) =>
      attribute.values ? { ...attribute, values: attribute.values.toReversed() } : attribute;
    const attributes = rows.attributes.map(flip).reverse();
    return conform(rows, { relation: rows.relation, attributes, target: attributes.length - 1 - rows.target });
  },
});

/** Numeric attributes x0, x1... and a target, which is nominal if `classes` are given. */
export function table(rows, classes, weights) {
  const inputs = rows[0].slice(1).map((_, at) => ({ name: `x${at}`, type: "numeric" }));
  const target = classes ? { name: "y", type: "nominal", values: classes } : { name: "y", type: "numeric" };
  return fromRows([...inputs, target], rows, { target: "y", weights });
}
