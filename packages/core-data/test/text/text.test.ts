import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isMleeError, MleeError, messageOf } from "../../src/index.ts";
import {
  countOf,
  didYouMean,
  displayWidth,
  formatDate,
  formatNumber,
  formatTable,
  listOf,
  quote,
} from "../../src/text/index.ts";

describe("phrases", () => {
  it("quote any text on one line that a terminal cannot act on", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'a"\\\n\x1b\x7f\x9b\u202e😀'), maxLength: 25 }), (text) => {
        expect(quote(text)).not.toMatch(/[\p{Cc}\u202e]/u);
        expect(JSON.parse(quote(text))).toBe(text);
      }),
    );
  });

  it("cut a long text between characters", () => {
    expect(quote(`${"a".repeat(59)}😀`)).toBe(`"${"a".repeat(59)}..."`);
  });

  it("list and count", () => {
    expect([listOf([]), listOf(["a"]), listOf([..."abc"], "or"), listOf([..."abcde"], "and", 2)]).toEqual([
      "",
      "a",
      "a, b or c",
      "a, b and 3 more",
    ]);
    expect([countOf(1, "row"), countOf(0, "row"), countOf(2, "class", "classes")]).toEqual([
      "1 row",
      "0 rows",
      "2 classes",
    ]);
  });

  it.each([
    [2 / 3, "0.6667"],
    [5, "5"],
    [-0, "0"],
    [NaN, "?"],
    [0.000012345, "0.0000123"],
    [-Infinity, "-Infinity"],
  ])("write %d as %s", (value, text) => {
    expect(formatNumber(value)).toBe(text);
  });

  it("write dates without their zero parts", () => {
    expect([0, 60_000, 1, NaN, 1e20].map(formatDate)).toEqual([
      "1970-01-01",
      "1970-01-01T00:01:00",
      "1970-01-01T00:00:00.001",
      "?",
      "100000000000000000000",
    ]);
  });
});

it.each([
  ["knm", "knn"],
  ["KNN", "knn"],
  ["froest", "forest"],
  ["logis", "logistic"],
  ["zebra", undefined],
])("didYouMean takes %s for %s", (typed, name) => {
  expect(didYouMean(typed, ["knn", "forest", "logistic"])).toBe(name === undefined ? "" : ` Did you mean "${name}"?`);
});

it("didYouMean quotes what comes from a file", () => {
  expect(didYouMean("price", ["price\n"])).toBe(' Did you mean "price\\n"?');
});

it("formatTable aligns by the cells of a terminal", () => {
  expect(["abc", "年齢", "e\u0301", "😀"].map(displayWidth)).toEqual([3, 4, 1, 2]);
  expect(
    formatTable([
      ["name", "n", "m"],
      ["年", "10", ""],
      ["e\u0301", "5", "100"],
    ]),
  ).toBe("name   n    m\n年    10\ne\u0301      5  100");
});

it("formatTable keeps a cell with a line break on its line", () => {
  expect(
    formatTable([
      ["a\nb", "1"],
      ["c", "2"],
    ]),
  ).toBe("a\\nb  1\nc     2");
});

it("an error starts with its place", () => {
  const error = new MleeError("input", "expected 7 values, found 6", { file: "sales.csv", line: 41 });
  expect([messageOf(error), error.line, messageOf("plain")]).toEqual([
    "sales.csv:41: expected 7 values, found 6",
    41,
    "plain",
  ]);
  expect([error, new Error("x"), null].map(isMleeError)).toEqual([true, false, false]);
});
