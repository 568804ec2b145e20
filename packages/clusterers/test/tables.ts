import {
  createDataset,
  createRandom,
  createRegistry,
  fromRows,
  isDefinition,
  parseSpec,
  sparseColumnOf,
  withTarget,
} from "@mlee/core-data";
import * as filters from "@mlee/filters";
import { readDataset } from "@mlee/formats";
import * as neighbours from "@mlee/neighbours";
import * as clusterers from "../src/index.ts";

export const registry = createRegistry([clusterers, filters, neighbours].flatMap(Object.values).filter(isDefinition));
export const clustererOf = (spec) => parseSpec(registry, "clusterer", spec).algorithm;

export const example = (name) => readDataset(new URL(`../../../examples/${name}.arff`, import.meta.url).pathname);
export const iris = withTarget(await example("iris"), "class");

export const NEVER = { throwIfAborted() {} };
export const sum = (values) => [...values].reduce((total, value) => total + value, 0);

export function numericTable(rows, options = {}) {
  const attributes = rows[0].map((_, at) => ({ name: `x${at}`, type: "numeric" }));
  return fromRows(attributes, rows, options);
}

/** Three numbers and two labels, with `gaps` as the share of missing cells. */
export function mixedTable(seed, rowCount, { gaps = 0, weighted = false, coarse = false } = {}) {
  const random = createRandom(seed);
  const values = ["a", "b", "c"];
  const attributes = ["numeric", "nominal", "numeric", "nominal", "numeric"].map((type, at) =>
    type === "numeric" ? { name: `x${at}`, type } : { name: `x${at}`, type, values },
  );
  const number = () => (coarse ? random.int(3) : 10 * random.normal());
  const cell = ({ type }) => (random.next() < gaps ? null : type === "numeric" ? number() : values[random.int(3)]);
  const rows = Array.from({ length: rowCount }, () => attributes.map(cell));
  return fromRows(attributes, rows, { weights: weighted ? rows.map(() => 1 + random.int(3)) : undefined });
}

/** Wide and nearly empty, with some gaps, as a dense table and as a sparse one. */
export function emptyTables(seed, rowCount = 40) {
  const random = createRandom(seed);
  const attributes = Array.from({ length: 40 }, (_, at) =>
    at % 8 === 0 ? { name: `x${at}`, type: "nominal", values: ["0", "1"] } : { name: `x${at}`, type: "numeric" },
  );
  const cell = ({ type }, at, row) => {
    if (random.next() > (at % 3 === row % 3 ? 0.3 : 0.03)) return 0;
    return random.next() < 0.05 ? null : type === "nominal" ? 1 : 1 + random.normal();
  };
  const rows = Array.from({ length: rowCount }, (_, row) => attributes.map((each, at) => cell(each, at, row)));
  const dense = fromRows(attributes, rows, { weights: rows.map(() => 0.5 + random.next()) });
  const columns = attributes.map((_, at) => sparseColumnOf(dense, at));
  return { dense, sparse: createDataset({ ...dense, columns }) };
}

/** The same for all numberings of one partition. */
export function renumbered(clusters) {
  const order = [...new Set(clusters)];
  return Array.from(clusters, (cluster) => order.indexOf(cluster));
}
