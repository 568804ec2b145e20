import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  addAttribute,
  appendAttributes,
  cellsOf,
  fromColumns,
  isSparse,
  renameAttributes,
  renameLabels,
  replaceAttribute,
  selectAttributes,
  selectRows,
  sliceRows,
  targetOf,
  toDense,
  toNominal,
  toNumeric,
  toRows,
  toSparse,
  toText,
  updateAttribute,
  weightsOf,
  withLabels,
} from "../../src/index.ts";
import { date, faultOf, forTables, LABELS, namesOf, nominal, numeric, single, text, upTo, weather } from "../tables.ts";

describe("attributes", () => {
  it("are added anywhere, and the target stays the same attribute", () => {
    forTables(({ data, rows, weights }, at) => {
      const result = addAttribute(data, numeric("id"), { at, cells: upTo(rows.length) });
      expect(toRows(result)).toEqual(rows.map((row, id) => row.toSpliced(at, 0, id)));
      expect([targetOf(result).name, [...weightsOf(result)]]).toEqual(["__proto__", weights]);
    }, fc.nat(4));
  });

  it("start missing, and must fit", () => {
    const two = sliceRows(weather, 0, 2);
    expect(cellsOf(addAttribute(two, text("note")), 4)).toEqual([null, null]);
    expect(toRows(replaceAttribute(two, 1, text("heat"), ["hot", "warm"]))[1]).toEqual(["sunny", "warm", 90, "no"]);
    expect(faultOf(() => addAttribute(two, text("play")))).toMatch(/two attributes are named "play"/);
    expect(faultOf(() => addAttribute(two, numeric("n"), { cells: [1] }))).toBe('column "n" has 1 row, expected 2');
  });

  it("are renamed all at once", () => {
    expect(namesOf(renameAttributes(weather, { outlook: "play", play: "outlook" }))).toEqual([
      "play",
      "temperature",
      "humidity",
      "outlook",
    ]);
    expect(faultOf(() => renameAttributes(weather, { outlook: "play" }))).toMatch(/two attributes are named/);
  });

  it("gain and lose the properties of their type", () => {
    const changes = { weight: 2, bounds: { lower: 0 }, metadata: { unit: "%" } };
    const changed = updateAttribute(weather, "humidity", changes);
    expect(changed.attributes[2]).toEqual({ ...numeric("humidity"), ...changes });
    expect(updateAttribute(changed, 2, { weight: undefined }).attributes[2]).not.toHaveProperty("weight");
    expect(faultOf(() => updateAttribute(weather, 0, { values: [] }))).toMatch(
      /can change its name, weight, metadata or ordered, not "values"/,
    );
    expect(faultOf(() => updateAttribute(weather, 1, { bounds: { lower: 2, upper: 1 } }))).toMatch(/got 2 and 1$/);
    expect(faultOf(() => updateAttribute(weather, 1, { weight: -1 }))).toMatch(/at least 0, got -1$/);
  });

  it("merge side by side", () => {
    forTables(({ data, rows }) => {
      const merged = appendAttributes(
        selectAttributes(data, [0]),
        fromColumns({ id: upTo(rows.length) }),
        selectAttributes(data, [1]),
      );
      expect([toRows(merged), merged.target]).toEqual([rows.map((row, id) => [row[0], id, row[1]]), 2]);
    });
    expect(faultOf(() => appendAttributes(weather, fromColumns({ a: [1] })))).toBe(
      'cannot put "data" beside "weather": expected 14 rows, found 1',
    );
    expect(faultOf(() => appendAttributes(weather, weather))).toMatch(/two attributes are named "outlook"/);
  });
});

describe("labels", () => {
  it("are added, reordered and dropped", () => {
    forTables(
      ({ data, rows }, labels) => {
        const result = withLabels(data, 1, labels);
        expect(result.attributes[1].values).toEqual(labels);
        expect(toRows(result)).toEqual(rows.map((row) => row.with(1, labels.includes(row[1]) ? row[1] : null)));
      },
      fc.shuffledSubarray([...LABELS, "new"]),
    );
  });

  it("are renamed and merged", () => {
    forTables(({ data, rows }) => {
      const result = renameLabels(renameLabels(data, 1, { "": "b" }), "note", { a: "A" });
      expect(result.attributes[1].values).toEqual(["b", "constructor"]);
      expect(toRows(result)).toEqual(
        rows.map(([x, label, note, when]) => [x, label === "" ? "b" : label, note === "a" ? "A" : note, when]),
      );
    });
  });

  it("must exist", () => {
    expect(faultOf(() => renameLabels(weather, 0, { suny: "x" }))).toBe(
      'attribute "outlook" has no label "suny". Did you mean "sunny"?',
    );
    expect(faultOf(() => withLabels(weather, 1, []))).toMatch(/is numeric, so it has no labels/);
  });
});

describe("conversion", () => {
  it("orders numbers by value, dates by time and strings by appearance", () => {
    const labels = (attribute, cells) => toNominal(single(attribute, cells), 0).attributes[0].values;
    expect(labels(numeric("x"), [10, 9, -0, 0, null, 0.5])).toEqual(["0", "0.5", "9", "10"]);
    expect(labels(date("d"), [86_401_000, 0, 5])).toEqual([
      "1970-01-01",
      "1970-01-01T00:00:00.005",
      "1970-01-02T00:00:01",
    ]);
    expect(labels(text("t"), ["z", "a", "z"])).toEqual(["z", "a"]);
  });

  it("takes no label from the rows that a view hides", () => {
    expect(toNominal(selectRows(weather, [0, 1]), 1).attributes[1].values).toEqual(["80", "85"]);
  });

  it("goes there and back", () => {
    forTables(({ data, rows, sparse }) => {
      expect(cellsOf(toNominal(data, 0), 0)).toEqual(rows.map(([x]) => (x === null ? null : String(x))));
      expect(toRows(toNumeric(toNominal(data, 0), 0))).toEqual(rows);
      expect(toRows(toNumeric(toText(data, 0), 0))).toEqual(rows);
      expect(toRows(toNumeric(data, "when"))).toEqual(rows);
      expect([toRows(toSparse(data)), toRows(toDense(data))]).toEqual([rows, rows]);
      expect([isSparse(data), isSparse(toSparse(data)), isSparse(toDense(data))]).toEqual([sparse, true, false]);
    });
  });

  it("keeps sparse counts sparse, and keeps metadata", () => {
    const data = toSparse(single({ ...numeric("x"), metadata: { unit: "m" } }, [0, 3, 0]));
    expect(isSparse(toNominal(data, 0))).toBe(true);
    expect(toNumeric(toNominal(data, 0), 0)).toEqual(data);
  });

  it.each(["high", "", "0x10", "1,5"])("names the row in which %j is no number", (label) => {
    const data = single(nominal("c", "1", label), ["1", label]);
    expect(faultOf(() => toNumeric(data, 0))).toBe(`row 2, attribute "c": expected a number, got "${label}"`);
  });
});
