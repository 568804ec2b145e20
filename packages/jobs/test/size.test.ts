import { createDataset, createRandom, withTarget } from "@mlee/core-data";
import { DEFAULT_LEARNERS, readRequest, runExperiment } from "@mlee/jobs";
import { expect, test } from "vitest";
import { fitToSize } from "../src/experiment/size.ts";
import { folder } from "./folder.ts";

const LABELS = DEFAULT_LEARNERS.classification.map((spec) => spec.split(" ")[0]);
const OPEN = { learners: true, folds: true, holdout: true };

/** The rule looks at the shape alone, so all columns are one array. */
function shaped(rows, width, classOf = (row) => row % 2, classCount = 2) {
  const column = { kind: "numbers", values: new Float64Array(rows) };
  const values = Array.from({ length: classCount }, (_, code) => `c${code}`);
  return createDataset({
    attributes: [
      ...Array.from({ length: width }, (_, at) => ({ name: `x${at}`, type: "numeric" })),
      { name: "y", type: "nominal", values },
    ],
    columns: [
      ...Array(width).fill(column),
      { kind: "codes", values: new Int32Array(rows).map((_, row) => classOf(row)) },
    ],
    target: "y",
  });
}

test("a small table keeps 10 folds and every learner", () => {
  expect(fitToSize(shaped(5000, 60), LABELS, OPEN)).toBeUndefined();
});

test("a numeric target is treated alike", () => {
  const labels = ["majority", "linear", "knn", "reptree", "forest", "gbm"];
  expect(fitToSize(withTarget(shaped(500, 10), "x0"), labels, OPEN)).toBeUndefined();
  expect(fitToSize(withTarget(shaped(500_000, 28), "x0"), labels, OPEN).method.method).toBe("holdout");
});

test("a long table gets a holdout without knn, unless a holdout would be unsound", () => {
  const table = shaped(1_000_000, 28);
  expect(fitToSize(table, LABELS, OPEN)).toMatchObject({ method: { method: "holdout" }, leftOut: ["knn"] });
  expect(fitToSize(table, LABELS, { ...OPEN, holdout: false }).method).toEqual({ method: "cv", folds: 3 });
  const rare = shaped(1_000_000, 28, (row) => Number(row % 1000 === 0));
  expect(fitToSize(rare, LABELS, OPEN).method).toEqual({ method: "cv", folds: 3 });
});

test("boosting is left out for very many classes, but not for many rows or columns", () => {
  const classes = shaped(10_000, 20, (row) => row % 500, 500);
  expect(fitToSize(classes, LABELS, OPEN).leftOut).toContain("gbm");
  expect(fitToSize(shaped(100_000, 2000), LABELS, OPEN).leftOut).toEqual(["knn"]);
  expect(fitToSize(shaped(200, 20_000), LABELS, OPEN)?.leftOut ?? []).toEqual([]);
});

test("a table that the learners cannot address is refused before any of them starts", () => {
  expect(() => fitToSize(shaped(1_000_000, 1001), LABELS, OPEN)).toThrow("over a billion cells");
  expect(fitToSize(shaped(10_000_000, 30), LABELS, OPEN).leftOut).toEqual(["knn", "forest"]);
});

/** Rows in the order of their days, of which a few are missing. */
function orders(rows) {
  const random = createRandom(1);
  const lines = Array.from({ length: rows }, (_, row) => {
    const day = new Date(Date.UTC(2020, 0, 1 + Math.floor(row / 500))).toISOString().slice(0, 10);
    const x = random.normal();
    return `${row % 97 === 5 ? "" : day},${x},${x + random.normal() > 0 ? "yes" : "no"}`;
  });
  return `day,x,y\n${lines.join("\n")}\n`;
}

/** It records each task as failed, so that the design is seen without the work. */
const executor = { capacity: 1, run: async () => ({ status: "failed", reason: "not run", figures: [] }) };

async function splitsOf(request) {
  let hash = "";
  const onFinished = ({ setup }) => {
    hash = setup.SplitsHash;
  };
  const { experiments } = await runExperiment({ ...request, report: false, dct: false }, { executor, onFinished });
  return { ...experiments[0], hash };
}

test("the stored request and a later run have the same splits, and the user's own choices stand", async () => {
  const path = folder({ "orders.csv": orders(60_000) });
  const data = path("orders.csv");
  const first = await splitsOf({ data, outdir: path("a") });
  expect(first.folds).toBeLessThan(10);
  expect(first.estimation).toContain("forward in day");
  expect(first.preparation.at(-1)).toMatchObject({ kind: "size", flag: ["--skip-step", "size"] });

  const again = await splitsOf({ ...readRequest(path("a/orders_1.request.json")), outdir: path("b") });
  const added = await splitsOf({ data, learners: ["stump"], outdir: path("a") });
  expect([again.hash, added.hash]).toEqual([first.hash, first.hash]);

  const named = await splitsOf({ data, learners: ["stump"], outdir: path("c") });
  const resumed = await splitsOf({ data, outdir: path("c") });
  const undone = await splitsOf({ data, skipSteps: ["size"], outdir: path("d") });
  expect([named.folds, resumed.folds, undone.folds]).toEqual([10, 10, 10]);
}, 60_000);

test("with groups, which may be few, every group is tested", async () => {
  const random = createRandom(1);
  const lines = Array.from(
    { length: 150_000 },
    (_, row) => `s${row % 4},${random.int(9999)},${random.int(2) ? "a" : "b"}`,
  );
  const path = folder({ "shops.csv": `shop,x,y\n${lines.join("\n")}\n` });
  const request = { data: path("shops.csv"), raw: true };
  expect((await splitsOf({ ...request, outdir: path("a") })).folds).toBe(1);
  expect((await splitsOf({ ...request, group: "shop", outdir: path("b") })).folds).toBe(3);
}, 60_000);
