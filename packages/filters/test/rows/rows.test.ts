import {
  cellsOf,
  createRegistry,
  fromColumns,
  fromRows,
  isSparse,
  parseSpec,
  toRows,
  toSparse,
  weightsOf,
} from "@mlee/core-data";
import * as learners from "@mlee/learners";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as rows from "../../src/rows/index.ts";

const registry = createRegistry([...Object.values(rows), ...Object.values(learners)]);
const fit = (spec, data, seed = 1) => parseSpec(registry, "filter", spec).algorithm.fit(data, { seed });
const table = (classes) =>
  fromColumns({ id: Array.from(classes, (_, row) => row), class: [...classes] }, { target: "class" });
const ids = (spec, classes, seed = 1) => cellsOf(fit(spec, table(classes), seed).output, "id");
const labels = (spec, classes) => cellsOf(fit(spec, table(classes)).output, "class").join("");
const classLists = fc.array(fc.constantFrom("p", "q", "r"), { minLength: 4, maxLength: 30 });

describe("by position", () => {
  test("ranges and percentages", () => {
    expect(ids("RemoveRange -R first-2,last", "ppppp")).toEqual([2, 3]);
    expect(ids("RemoveRange -R 4,2 -V", "ppppp")).toEqual([1, 3]);
    expect(ids("RemovePercentage -P 50", "ppppp")).toEqual([3, 4]);
    expect(() => ids("RemoveRange -R 1,9", "pp")).toThrow(/rows: .*position 3: there is no row 9/);
  });

  test("stratified folds are those of Weka 3.6.14", () => {
    expect(ids("StratifiedRemoveFolds -N 3 -F 2 -V", "pqpqpqq")).toEqual([0, 3, 6, 4, 5]);
  });

  test("the folds, and a shuffle, hold each row once", () => {
    fc.assert(
      fc.property(classLists, fc.nat(3), (classes, seed) => {
        const folds = [1, 2, 3].flatMap((at) => ids(`fold folds=3 fold=${at} stratify=true seed=${seed}`, classes));
        for (const all of [folds, ids("shuffle", classes, seed)]) {
          expect(all.toSorted((a, b) => a - b)).toEqual([...classes.keys()]);
        }
      }),
      { numRuns: 30 },
    );
  });

  test("both the filter's seed and the run's change the order", () => {
    const classes = "p".repeat(20);
    const orders = [ids("shuffle", classes), ids("shuffle", classes, 2), ids("Randomize -S 5", classes)];
    expect(new Set(orders.map(String)).size).toBe(3);
  });
});

describe("samples", () => {
  test("sizes follow the percentage, the bias and the spread", () => {
    expect(ids("Resample -Z 250", "pppq")).toHaveLength(10);
    expect([...labels("supervised.instance.Resample -B 1", "ppppppqq")].sort().join("")).toBe("ppppqqqq");
    expect(labels("SpreadSubsample -M 1.5", "ppppppqq")).toBe("pppqq");
    expect(labels("SpreadSubsample -X 1", "ppppppqq")).toBe("pq");
    expect([...weightsOf(fit("undersample -W", table("ppppppqq")).output)]).toEqual([3, 3, 1, 1]);
    expect(() => ids("resample -Z 1e12", "pq")).toThrow(/percent asks for/);
  });

  test("a sample without replacement and its inverse make up the table", () => {
    const parts = ["", "-V"].flatMap((flag) => ids(`Resample -no-replacement -Z 30 ${flag}`, "p".repeat(10)));
    expect(parts.toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  test("the reservoir favours no row", () => {
    const counts = [0, 0, 0, 0, 0];
    for (let seed = 0; seed < 500; seed++) for (const id of ids("reservoir size=2", "ppppp", seed)) counts[id]++;
    for (const count of counts) expect(Math.abs(count - 200)).toBeLessThan(40);
  });

  test("balance evens the classes and keeps the total", () => {
    expect([...weightsOf(fit("balance", table("ppppqr")).output)]).toEqual([0.5, 0.5, 0.5, 0.5, 2, 2]);
    const numbers = fromColumns({ y: [0, 1, 5, 10] }, { target: "y" });
    expect([...weightsOf(fit("balance intervals=2", numbers).output)]).toEqual([2 / 3, 2 / 3, 2 / 3, 2]);
  });
});

describe("smote", () => {
  const x = [0, 1, 100, 101, 5, 6, 7, 8, 9];
  const data = fromColumns(
    { x, y: x.map((value) => 2 * value), side: [..."llrrlllll"], class: [..."qqqqppppp"] },
    { target: "class" },
  );

  test("new rows lie between neighbours of the smallest class", () => {
    const added = toRows(fit("SMOTE -K 1 -P 250", data).output).slice(9);
    expect(added).toHaveLength(10);
    for (const [first, second, side, label] of added) {
      expect(first % 100).toBeGreaterThan(0);
      expect(first % 100).toBeLessThan(1);
      expect([second, side, label]).toEqual([2 * first, first < 50 ? "l" : "r", "q"]);
    }
  });

  test("it takes a class by name, keeps sparse data sparse, and copies a lone row", () => {
    const { output } = fit("smote label=p", toSparse(data));
    expect([output.rowCount, isSparse(output)]).toEqual([14, true]);
    expect(ids("smote", "ppq")).toEqual([0, 1, 2, 2]);
  });
});

describe("by value", () => {
  const data = fromColumns({ x: [1, 3, null, 5], kind: ["a", "b", "c", null] });

  test("numbers, labels and missing values", () => {
    expect(cellsOf(fit("RemoveWithValues -C 1 -S 3", data).output, "x")).toEqual([3, null, 5]);
    expect(cellsOf(fit("RemoveWithValues -C x -S 3 -V -M", data).output, "x")).toEqual([1]);
    const { fitted, output } = fit("RemoveWithValues -L a,3 -H", data);
    expect([output.attributes[1].values, cellsOf(output, "kind")]).toEqual([["b"], ["b", null]]);
    expect(cellsOf(fitted.apply(data), "kind")).toEqual([null, "b", null, null]);
  });

  test.each([
    ["-N 2", "bbbbddd"],
    ["-N 1 -L", "c"],
    ["-N 1 -V", "aabbbbddd"],
    ["-N 1 -V -L", "aacddd"],
  ])("RemoveFrequentValues %s", (flags, expected) => {
    expect(labels(`RemoveFrequentValues ${flags}`, "aabbbbcddd")).toBe(expected);
  });

  test("deduplicate keeps what a set of the rows' texts keeps", () => {
    const attributes = [
      { name: "x", type: "numeric" },
      { name: "text", type: "string" },
      { name: "bag", type: "relational", attributes: [{ name: "y", type: "numeric" }] },
    ];
    const bags = fc.constantFrom(null, [[0]], [[0], [0]], [[null]]);
    const row = fc.tuple(fc.constantFrom(0, 1, null), fc.constantFrom("", "a", null), bags);
    fc.assert(
      fc.property(fc.array(row, { maxLength: 40 }), (cells) => {
        const kept = toRows(fit("deduplicate", fromRows(attributes, cells)).output);
        const texts = kept.map(([x, text, bag]) => JSON.stringify([x, text, bag && toRows(bag)]));
        expect(texts).toEqual([...new Set(cells.map((each) => JSON.stringify(each)))]);
      }),
    );
  });

  test("remove-misclassified drops what the learner gets wrong", () => {
    expect(ids("RemoveMisclassified -W ZeroR -C -1", "ppqpr")).toEqual([0, 1, 3]);
    expect(ids("RemoveMisclassified -W ZeroR -V", "ppqpr")).toEqual([2, 4]);
    expect(ids("remove-misclassified learner=(knn k=3) folds=11 rounds=1 -V", "ppqpppqqqqq")).toContain(2);
    expect(ids("remove-misclassified learner=(knn k=1)", "ppqpp")).toHaveLength(5);
  });
});

test("normalise-rows passes over missing values, and leaves a row of zeros", () => {
  const data = fromColumns({ x: [3, null, 0, 3e200], y: [-4, 2, 0, 0] });
  expect(toRows(fit("normalise-rows", data).output).flat()).toEqual([0.6, -0.8, null, 1, 0, 0, 1, 0]);
});
