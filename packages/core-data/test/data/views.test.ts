import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  cellOf,
  codesOf,
  compact,
  completeRows,
  dropAttributes,
  filterRows,
  isSparse,
  labelledRows,
  missingCount,
  numbersOf,
  ranksOf,
  selectAttributes,
  selectRows,
  shareColumns,
  sparseColumnOf,
  sparseRowsOf,
  textsOf,
  toRows,
  weightsOf,
  withTarget,
} from "../../src/index.ts";
import { faultOf, forTables, namesOf, numberOf, numeric, single, upTo, weather } from "../tables.ts";

const NUMBERED = [0, 1, 3];

describe("any table, dense or sparse, behind any views", () => {
  it("gives the same cells through every accessor", () => {
    forTables(({ data, rows, weights }) => {
      expect(toRows(data)).toEqual(rows);
      expect(rows.map((row, at) => row.map((_, index) => cellOf(data, at, index)))).toEqual(rows);
      expect([...weightsOf(data)]).toEqual(weights);
      expect([...codesOf(data, 1)]).toEqual(rows.map((row) => (row[1] === null ? -1 : numberOf(row[1], 1))));
      expect(textsOf(data, "__proto__")).toEqual(rows.map((row) => row[1]));
      for (const index of NUMBERED)
        expect([...numbersOf(data, index)]).toEqual(rows.map((row) => numberOf(row[index], index)));
      for (const index of upTo(4))
        expect(missingCount(data, index)).toBe(rows.filter((row) => row[index] === null).length);
    });
  });

  it("lists exactly the entries that are not 0, by column and by row", () => {
    forTables(({ data, rows }) => {
      const column = sparseColumnOf(data, 0);
      const listed = upTo(rows.length).filter((row) => rows[row][0] !== 0);
      expect([column.length, [...column.rows], [...column.values]]).toEqual([
        rows.length,
        listed,
        listed.map((row) => numberOf(rows[row][0], 0)),
      ]);
      const { starts, indices, values } = sparseRowsOf(data, NUMBERED);
      for (const [at, row] of rows.entries()) {
        const entries = upTo(starts[at + 1] - starts[at]).map((i) => [indices[starts[at] + i], values[starts[at] + i]]);
        const expected = NUMBERED.map((index, position) => [position, numberOf(row[index], index)]);
        expect(entries).toEqual(expected.filter(([, value]) => value !== 0));
      }
    });
  });

  it("keeps its cells and its sparseness when compacted, shared or sent to a thread", () => {
    forTables(({ data, rows, weights, sparse }) => {
      for (const copy of [compact(data), shareColumns(data), structuredClone(data)]) {
        expect([toRows(copy), [...weightsOf(copy)], isSparse(copy)]).toEqual([rows, weights, sparse]);
      }
      expect(compact(data).columns[2].values).toHaveLength(rows.length);
      expect(shareColumns(data).columns[0].values.buffer).toBeInstanceOf(SharedArrayBuffer);
    });
  });

  it("leaves out the rows that lack a value", () => {
    forTables(({ data, rows }) => {
      for (const index of upTo(4)) {
        expect(toRows(labelledRows(withTarget(data, index)))).toEqual(rows.filter((row) => row[index] !== null));
      }
      expect(toRows(completeRows(data))).toEqual(rows.filter((row) => !row.includes(null)));
      expect(toRows(completeRows(data, ["x"]))).toEqual(rows.filter((row) => row[0] !== null));
    });
  });
});

describe("views", () => {
  it("share the columns, and do not follow later changes to the list of rows", () => {
    const rows = Int32Array.of(2, 0);
    const view = selectRows(weather, rows);
    rows[0] = 5;
    expect(view.columns).toBe(weather.columns);
    expect([
      ...numbersOf(
        filterRows(view, (row) => row === 0),
        1,
      ),
    ]).toEqual([83]);
  });

  it.each([14, -1, 0.5, 2 ** 32])("refuse row %d", (row) => {
    expect(faultOf(() => selectRows(weather, [row]))).toBe(`there is no row ${row}; expected 0 to 13`);
    expect(faultOf(() => cellOf(weather, row, 0))).toBe(`there is no row ${row}; expected 0 to 13`);
  });

  it("say when there is no row at all", () => {
    expect(faultOf(() => cellOf(selectRows(weather, []), 0, 0))).toBe("there is no row 0; the data set has none");
  });

  it("follow the target when attributes move", () => {
    expect(selectAttributes(weather, ["play", 1]).target).toBe(0);
    const rest = dropAttributes(weather, ["play", 0]);
    expect([namesOf(rest), rest.target]).toEqual([["temperature", "humidity"], undefined]);
  });

  it("refuse an accessor of the wrong type", () => {
    expect(faultOf(() => codesOf(weather, 1))).toBe('attribute "temperature" is numeric, expected nominal');
  });
});

describe("ranksOf", () => {
  it("points each row at its own value in an ascending list", () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.double(), fc.constantFrom(0, -0, 1, NaN, Infinity, -Infinity))), (values) => {
        const { codes, distinct } = ranksOf(single(numeric("x"), values), 0);
        const known = values.filter((value) => !Number.isNaN(value));
        expect([...distinct]).toEqual([...new Set(known)].sort((a, b) => (a < b ? -1 : 1)));
        expect(Array.from(codes, (code) => (code < 0 ? NaN : distinct[code]))).toEqual(
          values.map((value) => value + 0),
        );
      }),
    );
  });

  it("holds behind views", () => {
    forTables(({ data, rows }) => {
      const { codes, distinct } = ranksOf(data, "x");
      expect(Array.from(codes, (code) => distinct[code] ?? null)).toEqual(rows.map((row) => row[0]));
    });
  });

  it("sorts a stored column once for all its folds", () => {
    expect(ranksOf(selectRows(weather, [1]), 1).distinct).toBe(ranksOf(selectRows(weather, [2]), 1).distinct);
  });
});
