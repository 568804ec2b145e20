// Small tables, and a way to run the filters of columns and values from their specs.
import { cellsOf, createRegistry, fromRows, parseSpec } from "@mlee/core-data";
import * as columns from "../src/columns/index.ts";
import * as values from "../src/values/index.ts";

const registry = createRegistry([...Object.values(columns), ...Object.values(values)]);

export const filterOf = (spec) => parseSpec(registry, "filter", spec).algorithm;
export const run = (spec, data) => filterOf(spec).fit(data).output;
export const later = (spec, train, rows) => filterOf(spec).fit(train).fitted.apply(rows);
export const names = (data) => data.attributes.map(({ name }) => name);
export const cells = (data, attribute) => Array.from(cellsOf(data, attribute));
export const labels = (data, name) => data.attributes.find((attribute) => attribute.name === name).values;

/** Columns of numbers are numeric; those of texts are nominal, with sorted labels. The last is the target. */
export function table(byName, options = {}) {
  const lists = Object.values(byName);
  const attributes = Object.entries(byName).map(([name, list]) => {
    const texts = [...new Set(list.filter((cell) => typeof cell === "string"))].sort();
    return texts.length > 0 ? { name, type: "nominal", values: texts } : { name, type: "numeric" };
  });
  const rows = lists[0].map((_, row) => lists.map((list) => list[row]));
  return fromRows(attributes, rows, { target: lists.length - 1, ...options });
}

export const mixed = table({
  x: [1, 2, 4, null, 8, 0],
  c: ["a", "b", "c", null, "a", "b"],
  b: ["n", "y", "y", null, "n", "y"],
  z: [5, 5, 5, 5, 5, 5],
  y: [10, 1, 4, 2, 12, 3],
});
