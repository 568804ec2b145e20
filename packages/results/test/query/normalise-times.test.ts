import { join } from "node:path";
import { expect, it } from "vitest";
import { readHostFactors } from "../../src/index.ts";
import { ask, folderWith } from "./folder.ts";

const factorsIn = (lines) => readHostFactors(join(folderWith({ "hosts.txt": lines }), "hosts.txt"));
const hostFactors = factorsIn([
  "Reference: alpha",
  "Factor alpha 00010101 99991231: 1",
  "Factor beta 20240101 20240131: 2",
  "Reference: alpha",
  "Factor beta 20240201 20241231: 10",
]);

function timesOf(lines, query, fields = ["results.Traintime"]) {
  return ask(folderWith({ "x.results": lines }), fields, query);
}

it.each([
  ["2024-01-31T23:00:00Z", "6", /^$/],
  ["Thu Feb  1 08:00:00 2024", "30", /^$/],
  ["03/04/2024", "30", /^$/],
  ["01/02/2024", "?", /day first or month first/],
  ["2025-01-01", "?", /no factor for host "BETA" on 20250101/],
  ["soon", "?", /"soon" cannot be read/],
])("takes the factor that holds on %s", async (start, expected, note) => {
  const { lines, notes } = await timesOf(["Host: BETA", `Start: ${start}`, "Traintime nb: 3"], { hostFactors });
  expect([lines, notes]).toEqual([[expected], expect.stringMatching(note)]);
});

it("leaves the times of an unknown host missing", async () => {
  const { lines, notes } = await timesOf(["Host: gamma", "Traintime nb: 3", "Traintime c45: 3"], { hostFactors });
  expect(lines).toEqual(["?", "?"]);
  expect(notes).toBe('some times are left missing: the table has no factor for host "gamma"');
});

it("converts each time by the host and date under which it was appended", async () => {
  const first = ["Start: 2024-01-05", "Host: beta", "Traintime a: 1"];
  const later = ["Start: 2024-03-05", "Traintime b: 1", "Start: 2024-04-05", "Host: alpha", "Traintime c: 1"];
  expect((await timesOf([...first, ...later], { hostFactors })).lines).toEqual(["2", "10", "1"]);
});

it("follows folds that ran on different hosts", async () => {
  const folds = ["Host nb 0 0: alpha", "Traintime nb 0 0: 3", "Host nb 0 1: beta", "Traintime nb 0 1: 1"];
  const lines = ["FormatVersion: 1", "Host: gamma", "Start: 2024-06-01", ...folds, "Traintime nb: 2"];
  expect((await timesOf(lines, { hostFactors, breakup: "foldla" })).lines).toEqual(["3", "10"]);
  expect((await timesOf(lines, { hostFactors })).lines).toEqual(["6.5"]);
});

it("touches only numbers whose name has time in it", async () => {
  const lines = ["Host: beta", "Start: 2024-06-01", "Time zone: CET", "Traintime timely: 1", "Leaves timely: 4"];
  const fields = ["results.Time zone", "results.Leaves", "SUM(results.Traintime|Leaves)"];
  expect((await timesOf(lines, { hostFactors }, fields)).lines).toEqual(["CET,4,14"]);
});

it("gives times as multiples of one learner's, fold by fold", async () => {
  const folds = ["Traintime a 0 0: 2", "Traintime a 0 1: 0", "Traintime b 0 0: 5", "Traintime b 0 1: 3"];
  const lines = [...folds, "Traintime a: 1", "Traintime b: 4"];
  expect((await timesOf(lines, { relativeTo: "b" })).lines).toEqual(["0.25", "1"]);
  expect(await timesOf(lines, { relativeTo: "a", breakup: "foldla" })).toEqual({
    lines: ["1", "?", "2.5", "?"],
    notes: expect.stringMatching(/Traintime of "a" is 0 or absent/),
  });
  await expect(timesOf(lines, { relativeTo: "knn" })).rejects.toThrow(/no experiment has a learner "knn"/);
});

it.each([
  [["Factor beta 2024: 2"], /expected "Factor HOST/],
  [["Factor beta 20240101 20240131: 0"], /above 0/],
  [["Reference: a", "Reference: b"], /both "a" and "b"/],
  [["FormatVersion: 99"], /upgrade/],
  [["Error nb: 1"], /no "Factor" line/],
])("refuses the table %j", (lines, message) => {
  expect(() => factorsIn(lines)).toThrow(message);
});
