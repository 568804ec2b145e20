// Tables for tests. Each random one comes with its cells as plain arrays, against which the columns are checked.
import fc from "fast-check";
import { expect } from "vitest";
import { createDataset, fromRows, isMleeError, selectRows } from "../src/index.ts";

export const numeric = (name) => ({ name, type: "numeric" });
export const nominal = (name, ...values) => ({ name, type: "nominal", values });
export const text = (name) => ({ name, type: "string" });
export const date = (name) => ({ name, type: "date" });
export const namesOf = (data) => data.attributes.map((attribute) => attribute.name);
export const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** Quinlan's weather table. */
export const weather = fromRows(
  [
    nominal("outlook", "sunny", "overcast", "rainy"),
    numeric("temperature"),
    numeric("humidity"),
    nominal("play", "yes", "no"),
  ],
  [
    ["sunny", 85, 85, "no"],
    ["sunny", 80, 90, "no"],
    ["overcast", 83, 86, "yes"],
    ["rainy", 70, 96, "yes"],
    ["rainy", 68, 80, "yes"],
    ["rainy", 65, 70, "no"],
    ["overcast", 64, 65, "yes"],
    ["sunny", 72, 95, "no"],
    ["sunny", 69, 70, "yes"],
    ["rainy", 75, 80, "yes"],
    ["sunny", 75, 70, "yes"],
    ["overcast", 72, 90, "yes"],
    ["overcast", 81, 75, "yes"],
    ["rainy", 71, 91, "no"],
  ],
  { relation: "weather", target: "play" },
);

/** One attribute with these cells. */
export const single = (attribute, cells, options = {}) =>
  fromRows(
    [attribute],
    cells.map((cell) => [cell]),
    options,
  );

/** The message of the MleeError that `action` must throw. */
export function faultOf(action) {
  try {
    action();
  } catch (error) {
    expect(isMleeError(error), String(error)).toBe(true);
    return error.message;
  }
  throw new Error("nothing was thrown");
}

export const ATTRIBUTES = [numeric("x"), nominal("__proto__", "b", "constructor", ""), text("note"), date("when")];
export const LABELS = ATTRIBUTES[1].values;

const orMissing = (arbitrary) => fc.option(arbitrary, { freq: 5 });
export const anyRow = fc.tuple(
  orMissing(fc.constantFrom(0, 0, 0, 1, 2, -3, 2.5, 1000)),
  orMissing(fc.constantFrom(...LABELS)),
  orMissing(fc.constantFrom("", "?", "a", "B", "null")),
  orMissing(fc.constantFrom(0, 986_300_000_123, -86_400_000)),
);

/** The stored number of a cell of attribute `index`. */
export const numberOf = (cell, index) => (cell === null ? NaN : index === 1 ? LABELS.indexOf(cell) : cell);

function sparseColumn(cells, index) {
  const numbers = cells.map((cell) => numberOf(cell, index));
  const rows = upTo(cells.length).filter((row) => numbers[row] !== 0);
  const values = Float64Array.from(rows, (row) => numbers[row]);
  return { kind: "sparse", length: cells.length, rows: Int32Array.from(rows), values };
}

function build({ stored, sparse, weighted, views }) {
  let rows = stored.map(([row]) => row);
  let weights = stored.map(([, weight]) => (weighted ? weight : 1));
  let data = fromRows(ATTRIBUTES, rows, { weights, target: 1 });
  if (sparse) {
    const cellsAt = (index) => rows.map((row) => row[index]);
    const columns = data.columns.map((column, index) => (index === 2 ? column : sparseColumn(cellsAt(index), index)));
    data = createDataset({ ...data, columns });
  }
  for (const view of views) {
    const chosen = rows.length === 0 ? [] : view.map((pick) => pick % rows.length);
    data = selectRows(data, chosen);
    weights = chosen.map((row) => weights[row]);
    rows = chosen.map((row) => rows[row]);
  }
  return { data, rows, weights, sparse };
}

/** Dense or sparse, weighted or not, and behind up to three views that repeat and skip rows. */
export const anyTable = fc
  .record({
    stored: fc.array(fc.tuple(anyRow, fc.constantFrom(0, 1, 2, 3)), { maxLength: 12 }),
    sparse: fc.boolean(),
    weighted: fc.boolean(),
    views: fc.array(fc.array(fc.nat(50), { minLength: 1, maxLength: 12 }), { maxLength: 3 }),
  })
  .map(build);

/** Holds `check` against random tables, and checks that it leaves them as they were. */
export function forTables(check, ...arbitraries) {
  const property = fc.property(anyTable, ...arbitraries, (table, ...values) => {
    const before = structuredClone(table.data);
    check(table, ...values);
    expect(table.data).toEqual(before);
  });
  fc.assert(property);
}
