import { fromColumns, sortRows, toRows, weightsOf } from "@mlee/core-data";
import { expect, test } from "vitest";
import { fromBags, toBags } from "../../src/bags/index.ts";

const flat = fromColumns(
  { id: [..."babb"], x: [1, 2, 3, 8], colour: [..."rrgg"], class: [..."pqpp"] },
  { target: "class", types: { id: ["a", "b"] } },
);
const bags = toBags().fit(flat).output;

test("rows gather by identifier, and a bag weighs as much as its rows", () => {
  const cells = toRows(bags).map(([id, bag, label]) => [id, toRows(bag).join(" "), label]);
  expect(cells).toEqual([
    ["a", "2,r", "q"],
    ["b", "1,r 3,g 8,g", "p"],
  ]);
  expect([bags.target, ...weightsOf(bags)]).toEqual([2, 1, 3]);
});

test("from-bags undoes to-bags", () => {
  const { output } = fromBags().fit(bags);
  expect([output.attributes, output.target, output.weights]).toEqual([flat.attributes, 3, undefined]);
  expect(toRows(output)).toEqual(toRows(sortRows(flat, "id")));
});

test.each([
  ["one", [1, 1, 1, 1]],
  ["inverse", [1, 1 / 3, 1 / 3, 1 / 3]],
  ["balanced", [2, 2 / 3, 2 / 3, 2 / 3]],
])("weighting=%s", (weighting, weights) => {
  expect([...weightsOf(fromBags({ weighting }).fit(bags).output)]).toEqual(weights);
});

test("later rows keep their places", () => {
  expect(toRows(fromBags().fit(bags).fitted.apply(bags))[1]).toEqual(["b", 4, "g", "p"]);
  const singles = toRows(toBags().fit(flat).fitted.apply(flat));
  expect(singles.map(([, bag]) => toRows(bag)[0][0])).toEqual([1, 2, 3, 8]);
});
