import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  bagsOf,
  cellsOf,
  conform,
  dropAttributes,
  fromRows,
  hideTargets,
  isSparse,
  selectRows,
  toRows,
  toSparse,
  weightsOf,
} from "../../src/index.ts";
import { ATTRIBUTES, date, faultOf, forTables, LABELS, nominal, numeric, single, text, weather } from "../tables.ts";

const schemaWith = (...attributes) => ({ relation: "train", attributes, target: undefined });

describe("conform", () => {
  it("matches attributes and labels by name, in any order", () => {
    const check = ({ data, rows, weights }, order, labels) => {
      const attributes = ATTRIBUTES.with(1, nominal("__proto__", ...labels));
      const result = conform(data, schemaWith(...order.map((index) => attributes[index])));
      const known = rows.map((row) => row.with(1, labels.includes(row[1]) ? row[1] : null));
      expect(toRows(result)).toEqual(known.map((row) => order.map((index) => row[index])));
      expect([...weightsOf(result)]).toEqual(weights);
    };
    forTables(check, fc.shuffledSubarray([0, 1, 2, 3]), fc.shuffledSubarray([...LABELS, "new"]));
  });

  it("keeps a sparse column sparse while its first label stays first", () => {
    const wanted = schemaWith(nominal("c", "0", "2", "1"));
    for (const data of [single(nominal("c", "0", "1", "2", "3"), ["0", "2", "3"]), single(numeric("c"), [0, 2, 3])]) {
      const result = conform(toSparse(data), wanted);
      expect([isSparse(result), cellsOf(result, 0)]).toEqual([true, ["0", "2", null]]);
    }
  });

  it("reads numbers, dates and strings as the labels that spell them", () => {
    const labelled = (data, ...labels) => cellsOf(conform(data, schemaWith(nominal("c", ...labels))), 0);
    expect(labelled(single(numeric("c"), [1, 2, 16, 0]), "1", "1.0", "2.0", "0x10", "")).toEqual([
      "1",
      "2.0",
      null,
      null,
    ]);
    expect(labelled(single(date("c"), [0]), "1970-01-01")).toEqual(["1970-01-01"]);
    expect(labelled(single(text("c"), ["b", "z"]), "a", "b")).toEqual(["b", null]);
    expect(faultOf(() => labelled(single(date("c"), [0]), "spring"))).toMatch(/is date here, but was nominal/);
  });

  it("gives an empty column any type", () => {
    expect(conform(single(text("x"), [null]), schemaWith(numeric("x"))).columns[0].kind).toBe("numbers");
  });

  it("reaches into nested tables", () => {
    const bag = (...attributes) => ({ name: "bag", type: "relational", attributes });
    const data = fromRows([bag(numeric("a"), numeric("b"))], [[[[1, 2]]]]);
    expect(toRows(bagsOf(conform(data, schemaWith(bag(numeric("b"), numeric("a")))), 0)[0])).toEqual([[2, 1]]);
  });

  it("lets the target be absent, but no input", () => {
    const two = selectRows(weather, [0, 2]);
    expect(toRows(conform(dropAttributes(two, ["play"]), weather))).toEqual([
      ["sunny", 85, 85, null],
      ["overcast", 83, 86, null],
    ]);
    expect(faultOf(() => conform(dropAttributes(two, [1]), weather))).toMatch(
      /^"weather" lacks "temperature", which the training/,
    );
  });

  it("refuses words for a numeric attribute", () => {
    expect(faultOf(() => conform(single(text("x"), ["a"]), schemaWith(numeric("x"))))).toMatch(
      /^attribute "x" is string here, but was numeric/,
    );
  });
});

it("hideTargets blanks the target and nothing else", () => {
  forTables(({ data, rows }) => expect(toRows(hideTargets(data))).toEqual(rows.map((row) => row.with(1, null))));
});
