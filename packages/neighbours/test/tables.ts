// Tables for the tests, and a search written straight from the definitions.
import { createDataset, createRandom, fromRows, sparseColumnOf, toRows } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";

export function numericTable(rows, width = rows[0].length) {
  const attributes = Array.from({ length: width }, (_, axis) => ({ name: `x${axis + 1}`, type: "numeric" }));
  return fromRows(attributes, rows);
}

export function sparseCopy(data) {
  const columns = data.attributes.map((_, index) => sparseColumnOf(data, index));
  return createDataset({ ...data, columns });
}

/** Ways to draw a number from a uniform one. */
export const NUMBER_KINDS = {
  uniform: (u) => u,
  grid: (u) => Math.floor(u * 4),
  tenths: (u) => Math.floor(u * 7) / 10 - 0.3,
  constant: () => 7,
  nearlyEqual: (u) => 1 + Math.floor(u * 5) * Number.EPSILON,
  belowFloat32: (u) => Math.floor(u * 3) + ((u * 1000) % 1) * 1e-8,
  farFromZero: (u) => 1e15 + Math.floor(u * 9) / 8,
  huge: (u) => (u - 0.5) * 1e200,
  overflowingSquares: (u) => (u - 0.5) * 4e154,
  vanishingSquares: (u) => u * 1e-161,
  denormal: (u) => Math.floor(u * 6) * Number.MIN_VALUE,
  anyMagnitude: (u) => 10 ** (u * 80 - 40),
};

/** Rows to search and queries. Some queries repeat a row, and some lie far outside the rows' ranges. */
export function drawTables({ seed, kinds, rowCount, queryCount, missingShare, zeroShare = 0 }) {
  const random = createRandom(seed);
  const labels = ["a", "b", "c"];
  const attributes = kinds.map((kind, axis) =>
    kind === "nominal" ? { name: `x${axis}`, type: "nominal", values: labels } : { name: `x${axis}`, type: "numeric" },
  );
  const cell = (kind, stretch) => {
    if (random.next() < zeroShare) return kind === "nominal" ? "a" : 0;
    if (random.next() < missingShare) return null;
    return kind === "nominal" ? labels[Math.floor(random.next() * 3)] : NUMBER_KINDS[kind](random.next()) * stretch;
  };
  const row = (stretch) => kinds.map((kind) => cell(kind, stretch));
  const rows = Array.from({ length: rowCount }, () => row(1));
  const queries = Array.from({ length: queryCount }, (_, query) =>
    query % 5 === 4 ? rows[query % rowCount] : row([1, 1, 1, 1, 1, -3, 1e25][query % 7]),
  );
  return { data: fromRows(attributes, rows), queries: fromRows(attributes, queries) };
}

function gapFunction(attribute, column, normalise) {
  if (attribute.type === "nominal") return (a, b) => (a !== null && a === b ? 0 : 1);
  const known = column.filter((cell) => cell !== null);
  const [min, max] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 0];
  const scaled = (cell) => {
    if (!normalise) return cell;
    return max === min ? 0 : Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, (cell - min) / (max - min)));
  };
  const [low, high] = normalise ? [0, 1] : [min, max];
  return (a, b) => {
    if (a === null && b === null) return high - low;
    if (a === null || b === null) return Math.max(scaled(a ?? b) - low, high - scaled(a ?? b));
    return Math.abs(scaled(a) - scaled(b));
  };
}

/** Per query, every row with its distance and the sum that the distance is the root of; nearest first. */
export function rankPlainly(data, queries, order, normalise) {
  const rows = toRows(data);
  const columnAt = (axis) => rows.map((row) => row[axis]);
  const gaps = data.attributes.map((attribute, axis) => gapFunction(attribute, columnAt(axis), normalise));
  const power = (gap) => (order === 2 ? gap * gap : pow(gap, order));
  const root = (sum) => (order === 2 ? Math.sqrt(sum) : pow(sum, 1 / order));
  return toRows(queries).map((query) => {
    const ranked = rows.map((cells, row) => {
      const each = gaps.map((gap, axis) => gap(query[axis], cells[axis]));
      const sum = order === Infinity ? Math.max(...each) : each.reduce((total, gap) => total + power(gap), 0);
      return { row, sum, distance: order === Infinity ? sum : root(sum) };
    });
    return ranked.sort((a, b) => a.sum - b.sum || a.row - b.row);
  });
}

export const withTies = (ranked, k) => ranked.filter(({ sum }) => sum <= (ranked[k - 1]?.sum ?? Infinity));

/** A search's answers, or those of `rankPlainly`, as a text per query. */
export function answersOf(found) {
  if (Array.isArray(found)) return found.map((list) => list.map(({ row, distance }) => `${row}:${distance}`).join(" "));
  return Array.from(found.starts.subarray(1), (end, query) => {
    const start = found.starts[query];
    return Array.from(found.rows.subarray(start, end), (row, at) => `${row}:${found.distances[start + at]}`).join(" ");
  });
}
