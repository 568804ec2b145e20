import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  addRows,
  appendRows,
  bagsOf,
  cellsOf,
  dropAttributes,
  dropRows,
  fillMissing,
  fromRecords,
  isSparse,
  mapCells,
  selectAttributes,
  setCells,
  sliceRows,
  toRecords,
  toRows,
  weightsOf,
  withLabels,
} from "../../src/index.ts";
import { anyRow, anyTable, faultOf, forTables, LABELS, nominal, numeric, single, text, weather } from "../tables.ts";

describe("appendRows", () => {
  it("joins cells and weights whatever the order of attributes and labels", () => {
    forTables((first, second) => {
      const other = selectAttributes(withLabels(second.data, 1, LABELS.toReversed()), [3, 2, 1, 0]);
      const joined = appendRows(first.data, other);
      expect(toRows(joined)).toEqual([...first.rows, ...second.rows]);
      expect([...weightsOf(joined)]).toEqual([...first.weights, ...second.weights]);
      expect([joined.attributes, joined.target, isSparse(joined)]).toEqual([
        first.data.attributes,
        1,
        first.sparse || second.sparse,
      ]);
    }, anyTable);
  });

  it("puts new labels after the known ones, in nested tables too", () => {
    const joined = appendRows(
      fromRecords([{ c: "b", bag: [{ k: "y" }] }]),
      fromRecords([{ c: "a", bag: [{ k: "x" }] }]),
    );
    expect(joined.attributes[0].values).toEqual(["b", "a"]);
    expect(bagsOf(joined, 1)[0].attributes[0].values).toEqual(["y", "x"]);
    expect(toRecords(joined)[1]).toEqual({ c: "a", bag: [{ k: "x" }] });
  });

  it("lets an empty column yield its type, and labels yield to strings", () => {
    const joined = appendRows(single(numeric("c"), [null]), single(nominal("c", "a"), ["a"]), single(text("c"), ["z"]));
    expect([joined.attributes[0].type, cellsOf(joined, 0)]).toEqual(["string", [null, "a", "z"]]);
  });

  it("loses no attribute and mixes no types", () => {
    const narrow = dropAttributes(weather, ["humidity"]);
    expect(faultOf(() => appendRows(weather, narrow))).toMatch(/^cannot append "weather": it lacks "humidity"/);
    expect(faultOf(() => appendRows(narrow, weather))).toMatch(/only it has "humidity"/);
    expect(faultOf(() => appendRows(single(numeric("c"), [1]), single(text("c"), ["a"])))).toMatch(
      /"c" is string there, but numeric/,
    );
  });
});

describe("rows", () => {
  it("are added anywhere, as with splice", () => {
    const check = ({ data, rows, weights }, added, pick) => {
      const at = pick % (rows.length + 1);
      const result = addRows(data, added, { at, weights: 5 });
      expect(toRows(result)).toEqual(rows.toSpliced(at, 0, ...added));
      expect([...weightsOf(result)]).toEqual(weights.toSpliced(at, 0, ...added.map(() => 5)));
    };
    forTables(check, fc.array(anyRow, { maxLength: 4 }), fc.nat());
  });

  it("are added as records, and checked", () => {
    expect(toRows(addRows(weather, [{ play: "no", humidity: 1 }, {}])).slice(14)).toEqual([
      [null, null, 1, "no"],
      [null, null, null, null],
    ]);
    expect(faultOf(() => addRows(weather, [{ play: "maybe" }]))).toMatch(/expected "yes" or "no", got "maybe"/);
    expect(faultOf(() => addRows(weather, [{ pley: "no" }]))).toMatch(/Did you mean "play"/);
    expect(faultOf(() => addRows(weather, [], { at: 15 }))).toBe("there is no position 15; expected 0 to 14");
  });

  it("are sliced as an array is", () => {
    const position = fc.option(fc.integer({ min: -15, max: 15 }), { nil: undefined });
    forTables(
      ({ data, rows }, start, end) => expect(toRows(sliceRows(data, start, end))).toEqual(rows.slice(start, end)),
      position,
      position,
    );
  });

  it("are dropped by number", () => {
    expect(cellsOf(dropRows(sliceRows(weather, 0, 4), [2, 0, 2]), 1)).toEqual([80, 70]);
    expect(faultOf(() => dropRows(weather, [14]))).toBe("there is no row 14; expected 0 to 13");
  });
});

describe("cells", () => {
  it("change in one row only, even if a view shows it twice", () => {
    const check = ({ data, rows, sparse }, row, pick) => {
      fc.pre(rows.length > 0);
      const at = pick % rows.length;
      expect(toRows(setCells(data, at, row))).toEqual(rows.with(at, row));
      const changed = setCells(data, at, { x: row[0] });
      expect(toRows(changed)).toEqual(rows.with(at, rows[at].with(0, row[0])));
      expect(changed.columns[0].kind).toBe(sparse ? "sparse" : "numbers");
    };
    forTables(check, anyRow, fc.nat());
  });

  it("are filled where they are missing", () => {
    forTables(({ data, rows }, values) => {
      expect(toRows(fillMissing(data, values))).toEqual(
        rows.map((row) => row.map((cell, index) => cell ?? values[index])),
      );
    }, anyRow);
  });

  it("are mapped, and checked", () => {
    expect(
      cellsOf(
        mapCells(sliceRows(weather, 0, 2), "temperature", (cell, row) => cell + row),
        1,
      ),
    ).toEqual([85, 81]);
    expect(faultOf(() => setCells(weather, 2, { humidity: "wet" }))).toBe(
      'row 3, attribute "humidity": expected a number, got "wet"',
    );
    expect(faultOf(() => setCells(weather, 2, [1]))).toBe("expected 4 values, found 1");
  });
});
