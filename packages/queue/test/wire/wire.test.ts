import { createDataset, fromRows, selectRows, toRows, withWeights } from "@mlee/core-data";
import { encodeTokens } from "@mlee/core-data/storing";
import { createSplits, trainingOrder } from "@mlee/evaluation";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decode, encode } from "../../src/wire/codec.ts";
import { describeFold, foldFrom, foldSchema, tableBehind } from "../../src/wire/fold.ts";
import { decodeOutcome, encodeOutcome } from "../../src/wire/outcome.ts";
import { tableSchema, toTable } from "../../src/wire/table.ts";

const x = { name: "x", type: "numeric" };
const label = { name: "class", type: "nominal", values: ["a", "b"] };
const tableOf = (rowCount) =>
  fromRows(
    [x, label],
    Array.from({ length: rowCount }, (_, row) => [row, row % 7 === 6 ? null : label.values[row % 2]]),
    { target: "class" },
  );
const readTable = (value) => decode("the table", tableSchema, encode(value));

describe("a table", () => {
  test("of every kind of column comes back as it was", () => {
    const inner = fromRows([x], [[1], [2], [3]]);
    const table = createDataset({
      relation: "all \ud800",
      attributes: [
        { ...x, weight: 2, bounds: { lower: -Infinity, upperOpen: true }, metadata: { unit: "m" } },
        { ...label, ordered: true },
        { name: "when", type: "date", format: "yyyy" },
        { name: "__proto__", type: "string" },
        { name: "bag", type: "relational", attributes: [x] },
      ],
      columns: [
        { kind: "numbers", values: Float64Array.of(-0, NaN, 0.1) },
        { kind: "codes", values: Int32Array.of(1, -1, 0) },
        { kind: "sparse", length: 3, rows: Int32Array.of(0, 2), values: Float64Array.of(NaN, 1e12) },
        { kind: "texts", values: ["", null, "é\n"] },
        { kind: "bags", values: [selectRows(inner, [2, 0]), null, inner] },
      ],
      weights: Float64Array.of(1, 0.5, 0),
      target: "class",
    });
    const back = readTable(toTable(table));
    expect({ ...back, columns: back.columns.slice(0, 4) }).toEqual({ ...table, columns: table.columns.slice(0, 4) });
    expect(back.columns[4].values.map((bag) => bag && toRows(bag))).toEqual([[[3], [1]], null, [[1], [2], [3]]]);
  });

  const sparse = (rows, values) => ({
    kind: "sparse",
    length: 2,
    rows: Int32Array.from(rows),
    values: Float64Array.from(values),
  });
  test.each([
    [{ kind: "codes", values: Int32Array.of(0, 2) }, 'the cells of "class" do not fit'],
    [{ kind: "codes", values: Int32Array.of(0, -2) }, 'the cells of "class" do not fit'],
    [{ kind: "codes", values: Int32Array.of(0) }, "has 1 row, expected 2"],
    [{ kind: "codes", values: [0, 1] }, "columns.1.values: expected int32"],
    [{ kind: "numbers", values: Float64Array.of(0, 1) }, "cannot be held in a column of numbers"],
    [sparse([1, 0], [1, 1]), "do not fit"],
    [sparse([2], [1]), "do not fit"],
    [sparse([1], [0.5]), "do not fit"],
    [sparse([0, 1], [1]), "do not fit"],
  ])("with the column %j is refused", (column, reason) => {
    const table = tableOf(2);
    expect(() => readTable({ ...table, columns: table.columns.with(1, column) })).toThrow(reason);
  });

  test("that is cut short, changed or cyclic is refused", () => {
    const bytes = encode(tableOf(5));
    const isRefused = (damaged) => expect(() => decode("it", tableSchema, damaged)).toThrow(/^it .* is malformed/);
    for (let at = 0; at < bytes.length; at++) {
      isRefused(bytes.subarray(0, at));
      isRefused(bytes.with(at, bytes[at] ^ 1));
    }
    isRefused(encodeTokens([{ type: "object" }, { key: "columns", type: "reference", ordinal: 0 }, { type: "end" }]));
  });
});

describe("a fold", () => {
  function send(fold) {
    const table = toTable(tableBehind(fold.train, fold));
    const bytes = encode(describeFold(fold, { train: table, test: table }));
    const arrived = readTable(table);
    return { bytes, back: foldFrom(decode("the fold", foldSchema, bytes), { train: arrived, test: arrived }) };
  }
  const foldOf = (data, split, seed) => ({
    train: selectRows(data, trainingOrder(data, split, seed)),
    test: selectRows(data, split.test),
    rest: { seed, repeat: split.repeat, fold: split.fold },
  });
  const cells = ({ train, test }) => [train, test].map((part) => [toRows(part), part.weights]);

  test("has the same rows, order and weights on arrival, even if it is wrongly said to train on the rest", () => {
    const rows = fc.array(fc.nat(19), { minLength: 1 });
    const weights = fc.option(fc.array(fc.nat(3), { minLength: 20, maxLength: 20 }), { nil: undefined });
    const rest = fc.constantFrom(undefined, ...[1, 2, "norand"].map((seed) => ({ seed, repeat: 0, fold: 0 })));
    const holds = (test, train, given, rest) => {
      const split = { repeat: 0, fold: 0, test: Int32Array.from(test), train: train && Int32Array.from(train) };
      const fold = foldOf(withWeights(tableOf(20), given), split, 1);
      expect(cells(send({ ...fold, rest }).back)).toEqual(cells(fold));
    };
    fc.assert(fc.property(rows, fc.option(rows, { nil: undefined }), weights, rest, holds));
  });

  test.each([1, -5, "norand"])("of leave-one-out takes under 100 bytes, however many rows it has: seed %s", (seed) => {
    const data = withWeights(tableOf(5000), new Float64Array(5000).fill(0.5));
    const split = createSplits(data, { method: "loo" }, { seed })[1234];
    const fold = foldOf(data, split, seed);
    const { bytes, back } = send(fold);
    expect(bytes.length).toBeLessThan(100);
    expect(cells(back)).toEqual(cells(fold));
  });

  test("with a row that its table lacks is refused", () => {
    const rows = { kind: "listed", train: { view: Int32Array.of(3) }, test: {} };
    expect(() => foldFrom(rows, { train: tableOf(3), test: tableOf(3) })).toThrow("malformed: there is no row 3");
  });
});

describe("an outcome", () => {
  const fold = { train: tableOf(4), test: tableOf(2) };
  const arrive = (outcome, role = "learner") => decodeOutcome(encodeOutcome(outcome), { step: { role }, fold });
  const predicting = (values, shares) => ({
    predictions: { values: Float64Array.from(values), probabilities: shares && Float64Array.from(shares) },
  });
  const good = { status: "ok", figures: [["Size", NaN]], model: "tree", ...predicting([1, NaN], [0.1, 0.9, 0, 0]) };

  test("keeps every digit, and a failure has no predictions", () => {
    expect(arrive(good)).toEqual(good);
    expect(arrive({ ...good, status: "timeout", reason: "slow" }).predictions).toBeUndefined();
  });

  test.each([
    [{ predictions: undefined }, "expected predictions"],
    [predicting([1]), "expected 2 predictions, found 1"],
    [predicting([0, 2]), "to be a class"],
    [predicting([0, 0.5]), "to be a class"],
    [predicting([0, 1], [1, 0]), "for each row and class"],
    [predicting([0, 1], [1, 0, NaN, 1]), "from 0 to 1"],
    [{ figures: [["Status", 1]] }, "not reserved"],
    [{ figures: [["a: 1\nb", 1]] }, "one word"],
    [{ status: "fine" }, "status"],
    [{ status: "failed" }, "reason"],
  ])("with %j is refused", (change, reason) => {
    expect(() => arrive({ ...good, ...change })).toThrow(reason);
  });

  test("of a filter must keep the test rows", () => {
    const filtering = (test) => arrive({ status: "ok", figures: [], filtered: { train: tableOf(9), test } }, "filter");
    expect(filtering(fold.test).filtered.train).toEqual(tableOf(9));
    expect(() => filtering(tableOf(3))).toThrow("2 test rows");
  });
});
