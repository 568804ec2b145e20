import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseRange } from "../../src/index.ts";
import { faultOf, upTo, weather } from "../tables.ts";

describe("parseRange", () => {
  it.each([
    ["first-3,6,8-last", [0, 1, 2, 5, 7, 8]],
    [" Last , 2 - 3 ,", [8, 1, 2]],
    ["3,1,3,2-3", [2, 0, 1]],
    ["4-2", [1, 2, 3]],
    ["", []],
  ])("reads %j", (range, positions) => expect(parseRange(range, 9)).toEqual(positions));

  it("reads names, also with hyphens, commas and apostrophes", () => {
    const names = ["petal-width", "a,b", "driver's age", "7", "last", "__proto__"];
    expect(parseRange("petal-width-driver's age", names)).toEqual([0, 1, 2]);
    expect(parseRange(`"a,b",'7','last',last`, names)).toEqual([1, 3, 4, 5]);
    expect(parseRange("__proto__", names)).toEqual([5]);
    expect(parseRange("temperature-last", weather)).toEqual([1, 2, 3]);
  });

  it("can take numbers for names, and #2 for a position", () => {
    const read = (range) => parseRange(range, ["-1", "0", "1", "5"], { numbersAreNames: true });
    expect(["1", "-1", "0-5", "#1", "#2-#3,last"].map(read)).toEqual([[2], [0], [1, 2, 3], [0], [1, 2, 3]]);
    expect(faultOf(() => read("2"))).toMatch(/expected a position such as #2/);
  });

  it("takes first-last for all, whatever the names are", () => {
    expect(parseRange("first-last", ["a", "first-last", "b"])).toEqual([0, 1, 2]);
  });

  it("reads back any list of positions, and inverts it", () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(upTo(12)), (positions) => {
        const range = positions.map((position) => position + 1).join();
        expect(parseRange(range, 12)).toEqual(positions);
        expect(parseRange(range, 12, { invert: true })).toEqual(upTo(12).filter((at) => !positions.includes(at)));
      }),
    );
  });

  it.each([
    ["1, 2-9", weather, 'range "1, 2-9", position 4: there is no attribute 9; expected 1 to 4'],
    ["0", 3, 'range "0", position 1: there is no attribute 0; expected 1 to 3'],
    ["last", 0, 'range "last", position 1: there is no attribute to choose'],
    ["1,2-", 3, 'range "1,2-", position 3: expected a number, first, last or a span such as 2-5, got "2-".'],
    [
      "2020",
      ["2020"],
      `range "2020", position 1: there is no attribute 2020; expected 1 to 1; for the attribute of that name, write '2020' in quotes`,
    ],
  ])("names the place of the fault in %j", (range, within, message) => {
    expect(faultOf(() => parseRange(range, within))).toBe(message);
  });

  it("suggests a name, and counts other things", () => {
    expect(faultOf(() => parseRange("outlok", weather))).toMatch(/Did you mean "outlook"\?$/);
    expect(faultOf(() => parseRange("5", 2, { noun: "row" }))).toMatch(/there is no row 5/);
  });
});
