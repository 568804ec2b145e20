import { join } from "node:path";
import { expect, it } from "vitest";
import { compareHosts, formatHostFactors, formatHostLisp, readHostFactors } from "../../src/index.ts";
import { folderWith } from "./folder.ts";

/** A run as other programs write it: no version, and a mean time per learner. */
function run(host, start, times) {
  const lines = Object.entries(times).map(([learner, seconds]) => `Traintime ${learner}: ${seconds}`);
  return [`Host: ${host}`, `Start: ${start}`, ...lines];
}

async function compare(files, options = {}) {
  const notes = [];
  const onNote = (note) => notes.push(note);
  const comparison = await compareHosts([folderWith(files)], { reference: "alpha", ...options, onNote });
  const factors = Object.fromEntries(comparison.factors.map(({ host, factor }) => [host, factor]));
  return { comparison, factors, notes: notes.join("\n") };
}

const repeated = {
  "a.results": run("alpha", "2024-01-01", { nb: 12 }),
  "b.results": [
    ...run("beta", "2024-01-01", { nb: 9 }),
    ...run("beta", "Mar 1 2024", { nb: 1 }),
    ...run("beta", "2024-02-01", { nb: 2 }),
  ],
};

it.each([
  ["avg", 3],
  ["median", 6],
  ["last", 12],
])("combines repeated measurements by %s", async (combine, beta) => {
  expect((await compare(repeated, { combine })).factors).toEqual({ alpha: 1, beta });
});

it("compares the totals of what both hosts ran, on the same data", async () => {
  const { factors, notes } = await compare({
    "x_1.results": [
      ...run("alpha", "?", { nb: 1, c45: 9, tiny: 0.001 }),
      ...run("beta", "?", { nb: 2, c45: 3, knn: 50 }),
    ],
    "y_1.results": [...run("beta", "?", { nb: 100, tiny: 1 }), ...run("gamma", "?", { nb: 1 })],
  });
  expect(factors).toEqual({ alpha: 1, beta: 2 });
  expect(notes).toMatch(/passed over 1 measurement below 0.01 seconds\nno factor for "gamma"/);
});

it("goes by each fold's own host, and leaves out folds that did not finish", async () => {
  const task = (fold, host, status, seconds) =>
    Object.entries({ Status: status, Host: host, Traintime: seconds, Testtime: 1 }).map(
      ([name, value]) => `${name} nb 0 ${fold}: ${value}`,
    );
  const tasks = [
    task(0, "alpha", "ok", 2),
    task(1, "alpha", "ok", 4),
    task(2, "beta", "ok", 7),
    task(3, "beta", "timeout", 60),
  ];
  const { factors } = await compare({
    "x.results": ["FormatVersion: 1", "Host: alpha", ...tasks.flat(), "Traintime nb: 18"],
  });
  expect(factors).toEqual({ alpha: 1, beta: 0.5 });
});

it("writes a table that is read back, and Lisp", async () => {
  const files = { "x.results": [...run("alpha", "?", { nb: 1 }), ...run('my "pc": 2', "?", { nb: 4 })] };
  const { comparison } = await compare(files, { from: "20240101", to: "2024-12-31" });
  const table = join(folderWith({ hosts: formatHostFactors(comparison) }), "hosts");
  expect(readHostFactors(table)[1]).toEqual({ host: 'my_"pc"_2', from: "20240101", to: "20241231", factor: 0.25 });
  expect(formatHostLisp(comparison)).toContain('("my \\"pc\\": 2" 20240101 20241231 0.25)))');
});

it.each([
  [{ reference: "alhpa" }, /Did you mean "alpha"/],
  [{ from: "20240230" }, /expected a day as YYYYMMDD/],
  [{ from: "20240202", to: "20240201" }, /before it starts/],
  [{ minSeconds: 100 }, /too short to compare/],
])("refuses %j", async (options, message) => {
  await expect(compare(repeated, options)).rejects.toThrow(message);
});
