import { describe, expect, it } from "vitest";
import { cellsOf, fromColumns, fromRecords, toRecords, toRows } from "../../src/index.ts";
import { date, faultOf, forTables, namesOf, nominal, numeric, text } from "../tables.ts";

describe("fromRecords", () => {
  it("infers each type from the JavaScript values, and takes an absent name as missing", () => {
    const data = fromRecords(
      [
        { n: 1, label: "z", on: true },
        { label: "a", at: new Date(5), empty: null },
      ],
      { target: "label" },
    );
    expect(data.attributes).toEqual([
      numeric("n"),
      nominal("label", "z", "a"),
      nominal("on", "false", "true"),
      date("at"),
      numeric("empty"),
    ]);
    expect(toRows(data)).toEqual([
      [1, "z", "true", null, null],
      [null, "a", null, 5, null],
    ]);
    expect(data.target).toBe(1);
  });

  it("follows the given types", () => {
    const types = { age: "numeric", grade: "nominal", note: "string", day: "date", size: ["S", "M", "L"] };
    const records = [{ age: "41", grade: 10, note: "x", day: "1970-01-02", size: "L" }, { grade: 9 }];
    const data = fromRecords(records, { types });
    expect(data.attributes).toEqual([
      numeric("age"),
      nominal("grade", "9", "10"),
      text("note"),
      date("day"),
      nominal("size", "S", "M", "L"),
    ]);
    expect(toRows(data)[0]).toEqual([41, "10", "x", 86_400_000, "L"]);
  });

  it("makes lists of records a relational attribute, and gives them back", () => {
    const records = [
      {
        bag: [
          { x: 1, c: "a" },
          { x: 2, c: null },
        ],
      },
      { bag: [] },
      { bag: null },
    ];
    const data = fromRecords(records);
    expect(data.attributes[0]).toEqual({
      name: "bag",
      type: "relational",
      attributes: [numeric("x"), nominal("c", "a")],
    });
    expect(toRecords(data)).toEqual(records);
  });

  it("treats the names of Object's members as ordinary", () => {
    const json = '[{"__proto__":1,"constructor":"toString"},{"__proto__":null,"constructor":"__proto__"}]';
    expect(JSON.stringify(toRecords(fromRecords(JSON.parse(json))))).toBe(json);
  });

  it("is the inverse of toRecords", () => {
    forTables(({ data, rows }) => expect(toRows(fromRecords(toRecords(data)))).toEqual(rows));
  });

  it.each([
    [[{ age: 1 }, { age: "n/a" }], {}, /^row 2, attribute "age": expected a number as above, got "n\/a"; correct it/],
    [[{ age: "" }], { types: { age: "numeric" } }, /^row 1, attribute "age": expected a number, got ""$/],
    [
      [{ a: { b: 1 } }],
      {},
      /^row 1, attribute "a": expected a number, text, boolean, Date or list of records, got an object/,
    ],
    [[[1]], {}, /^row 1: expected an object with a value per name, got \[1\]$/],
    [[{ colour: 1 }], { types: { color: "nominal" } }, /Did you mean "colour"/],
    [[{ a: 1 }], { types: { a: "float" } }, /type must be numeric, nominal/],
  ])("refuses what it would have to guess (%#)", (records, options, message) => {
    expect(faultOf(() => fromRecords(records, options))).toMatch(message);
  });
});

describe("fromColumns", () => {
  it("copies arrays and typed arrays, in the order of a Map", () => {
    const values = Float64Array.of(1, 2);
    const data = fromColumns(
      new Map([
        ["b", values],
        ["1", ["x", "y"]],
      ]),
    );
    values[0] = 9;
    expect([namesOf(data), cellsOf(data, "b")]).toEqual([
      ["b", "1"],
      [1, 2],
    ]);
  });

  it("refuses uneven columns", () => {
    expect(faultOf(() => fromColumns({ a: [1, 2], b: [1] }))).toBe('column "b": expected 2 values, found 1');
    expect(faultOf(() => fromColumns({ a: "xy" }))).toBe('column "a": expected a list of values, got "xy"');
  });
});
