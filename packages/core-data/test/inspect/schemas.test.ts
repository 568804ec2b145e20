import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  capabilitiesNeeded,
  commonCapabilities,
  coversCapabilities,
  isWithinBounds,
  namesMeasures,
  refusalOf,
  rowsOutOfBounds,
  scaleOf,
  schemaDifferences,
  selectAttributes,
  unitedCapabilities,
  withTarget,
} from "../../src/index.ts";
import { date, forTables, nominal, numeric, single, text, upTo, weather } from "../tables.ts";

const schema = (...attributes) => ({ relation: "r", attributes, target: undefined });

describe("namesMeasures", () => {
  it("leaves out the target", () => {
    expect(
      namesMeasures(
        schema(
          nominal("a", "1", "2", "3"),
          numeric("b"),
          nominal("c", "1", "2"),
          date("d"),
          nominal("class", "x", "y"),
        ),
      ),
    ).toEqual({
      Type_data: "class",
      N_continuous_attr: 2,
      N_discrete_attr: 2,
      N_total_discrete_vals: 5,
      Avg_discrete_vals: 2.5,
      Log_discrete_combinations: expect.closeTo(Math.log(6), 12),
      Avg_discrete_combinations: expect.closeTo(Math.log(6) / 2, 12),
      N_classes: 2,
    });
    expect(namesMeasures(withTarget(weather, 1))).toMatchObject({
      Type_data: "regr",
      N_discrete_attr: 2,
      N_classes: 0,
    });
  });

  it("stays finite without labels, and with very many", () => {
    expect(namesMeasures(schema(numeric("a"), numeric("b")))).toMatchObject({
      Avg_discrete_vals: 0,
      Avg_discrete_combinations: 0,
    });
    expect(namesMeasures(schema(text("a"), numeric("b")))).toMatchObject({
      N_discrete_attr: 1,
      Log_discrete_combinations: 0,
    });
    const wide = schema(...upTo(2001).map((index) => nominal(`a${index}`, "0", "1")));
    expect(namesMeasures(wide).Log_discrete_combinations).toBeCloseTo(2000 * Math.LN2, 8);
  });
});

describe("schemaDifferences", () => {
  const bag = (...attributes) => ({ name: "bag", type: "relational", attributes });

  it.each([
    [schema(numeric("a")), { ...schema({ ...numeric("a"), weight: 2 }), relation: "other" }, []],
    [
      schema(numeric("a"), text("b")),
      schema(text("b"), text("c"), text("d")),
      ['only the first has the attribute "a"', 'only the second has the attributes "c" and "d"'],
    ],
    [
      schema(text("a"), text("b")),
      schema(text("b"), text("a")),
      ['the attribute "a" comes before "b" in the first, but after it in the second'],
    ],
    [schema(numeric("a")), schema(date("a")), ['attribute "a": numeric in the first, but date in the second']],
    [
      schema(bag(nominal("c", "x"))),
      schema(bag(nominal("c", "x", "y"))),
      ['attribute "bag": attribute "c": only the second has the label "y"'],
    ],
    [weather, withTarget(weather, undefined), ['the target is "play" in the first, but not set in the second']],
  ])("says what differs (%#)", (first, second, differences) =>
    expect(schemaDifferences(first, second)).toEqual(differences),
  );

  it("is empty exactly for equal lists of labels", () => {
    const labels = fc.shuffledSubarray(["a", "b", "c"]);
    fc.assert(
      fc.property(labels, labels, (first, second) => {
        const differences = schemaDifferences(schema(nominal("c", ...first)), schema(nominal("c", ...second)));
        expect(differences.length === 0).toBe(first.join() === second.join());
      }),
    );
  });
});

describe("bounds and scales", () => {
  it("tell open ends from closed ones", () => {
    const share = { ...numeric("share"), bounds: { lower: 0, upper: 1, upperOpen: true } };
    expect(rowsOutOfBounds(single(share, [0, 1, null, -0.1, 0.5]), 0)).toEqual([1, 3]);
    expect(isWithinBounds({ ...share, bounds: { lower: 0, lowerOpen: true } }, 0)).toBe(false);
    expect(isWithinBounds(numeric("any"), -Infinity)).toBe(true);
  });

  it.each([
    [numeric("a"), ["ordered", true, true, true]],
    [date("a"), ["ordered", true, true, false]],
    [nominal("a"), ["symbolic", false, false, false]],
    [{ ...nominal("a"), ordered: true }, ["ordered", false, false, false]],
    [{ ...numeric("hour"), metadata: { ordering: "modulo" } }, ["modulo", true, false, false]],
    [{ ...numeric("celsius"), metadata: { zeropoint: "false" } }, ["ordered", true, true, false]],
  ])("follow the type and the metadata (%#)", (attribute, [ordering, regular, averageable, zeroPoint]) => {
    expect(scaleOf(attribute)).toEqual({ ordering, regular, averageable, zeroPoint });
  });
});

describe("capabilities", () => {
  const types = fc.subarray(["numeric", "nominal", "string", "date"]);
  const generous = fc.oneof(types, fc.constant(["numeric", "nominal", "string", "date"]));
  const anyCapabilities = fc
    .record(
      {
        attributes: generous,
        targets: generous,
        missing: fc.boolean(),
        weights: fc.boolean(),
        minRows: fc.nat(4),
        maxClasses: fc.integer({ min: 2, max: 4 }),
      },
      { requiredKeys: ["attributes", "missing", "weights"] },
    )
    .filter(({ targets, maxClasses }) => targets !== undefined || maxClasses === undefined);

  it("that a table needs are its types and sizes", () => {
    expect(capabilitiesNeeded(weather)).toEqual({
      attributes: ["nominal", "numeric"],
      targets: ["nominal"],
      missing: false,
      weights: false,
      minRows: 14,
      maxClasses: 2,
    });
  });

  it("cover a table's needs exactly if the table is not refused", () => {
    const check = ({ data }, kept, first, second) => {
      const table = selectAttributes(data, kept);
      const handles = (capabilities) => refusalOf("a", capabilities, table) === undefined;
      expect(handles(capabilitiesNeeded(table))).toBe(true);
      expect(coversCapabilities(first, capabilitiesNeeded(table))).toBe(handles(first));
      expect(handles(commonCapabilities(first, second))).toBe(handles(first) && handles(second));
    };
    forTables(check, fc.subarray([0, 1, 2, 3]), anyCapabilities, anyCapabilities);
  });

  it("united cover each part, and no more types", () => {
    fc.assert(
      fc.property(anyCapabilities, anyCapabilities, (first, second) => {
        const united = unitedCapabilities(first, second);
        expect([coversCapabilities(united, first), coversCapabilities(united, second)]).toEqual([true, true]);
        expect(new Set(united.attributes)).toEqual(new Set([...first.attributes, ...second.attributes]));
      }),
    );
  });
});
