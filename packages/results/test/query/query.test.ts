import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ask, folderWith } from "./folder.ts";

const STATS = [
  "Error nb: 0.295",
  "Error nb 0 10: 0.5",
  "Error nb 0 2: 0.34123110000",
  "Error nb 1 0: 0.1",
  "Kappa nb: ?",
  "Error c45: 0.125",
  "Error c45 0 2: 0.125",
  "Kappa c45: -0.25",
  "McNemarP nb c45: 0.0021",
];

const folder = folderWith({
  "iris_1.stats": STATS,
  "iris_1.results": [
    "FormatVersion: 1",
    "DBSize: 150",
    "Start: 2024-03-14T10:00:00Z",
    "Spec c45: c45 minLeaf=5",
    "Spec nb: nb",
    "Spec svm: svm",
    "Status c45 0 2: ok",
    "Traintime c45 0 2: 3",
    "Status c45 0 10: failed",
    "Traintime c45: 3",
    "Testtime c45: 0.5",
    "Traintime nb 0 2: 1",
    "Traintime nb: 1",
  ],
  "iris_1.dct": [
    "Nr_attributes: 4",
    "Skew a 1: 0.1",
    "Skew b: 0.2",
    "Skew c: ?",
    "MeanSkew: 9",
    "Class counts: 50 40 60",
  ],
  "iris_1.log": "Error ghost: 1\n",
  "iris_1_0_nb.pred": "setosa\n",
  "cpu.v2_7.stats": ["Error linear: 12"],
});
const iris = ["stats", "results", "dct"].map((kind) => join(folder, `iris_1.${kind}`));
const linesOf = async (...args) => (await ask(...args)).lines;

describe("breakups", () => {
  it("la gives a row per learner, also for one without measures, and tells missing from absent", async () => {
    expect(await ask(folder, ["%DS", "%LA", "stats.Error", "stats.Kappa", "results.DBSize"])).toEqual({
      lines: ["cpu.v2_7,linear,12,-,-", "iris_1,c45,0.125,-0.25,150", "iris_1,nb,0.295,?,150", "iris_1,svm,-,-,150"],
      notes: "",
    });
  });

  it("ds takes names of several words, and whole keys", async () => {
    const fields = ["results.Start", "dct.Class  counts", "stats.Error nb 1 0"];
    expect(await linesOf(iris, fields, { breakup: "ds" })).toEqual(["2024-03-14T10:00:00Z,50 40 60,0.1"]);
  });

  it("foldla orders folds by number, and never fills a failed fold with the pooled value", async () => {
    expect(await linesOf(iris, ["%LA", "%REP", "%FLD", "stats.Error", "results.Spec"], { breakup: "foldla" })).toEqual([
      "c45,0,2,0.125,c45 minLeaf=5",
      "c45,0,10,-,c45 minLeaf=5",
      "nb,0,2,0.34123110000,nb",
      "nb,0,10,0.5,nb",
      "nb,1,0,0.1,nb",
    ]);
  });

  it("lapair gives each pair once, the way round that the file has it", async () => {
    const fields = ["%LA1", "%LA2", "stats.McNemarP", "stats.Error", "stats.Error %LA2"];
    const expected = ["c45,svm,-,0.125,-", "nb,c45,0.0021,0.295,0.125", "nb,svm,-,0.295,-"];
    expect(await linesOf(iris, fields, { breakup: "lapair" })).toEqual(expected);
  });
});

describe("functions", () => {
  it.each([
    ["SUM(dct.Skew.*)", "0.3"],
    ["AVG(dct.Skew.*)", "0.15"],
    ["COUNT(dct.Skew.*)", "2"],
    ["MIN(dct.Skew.*)", "0.1"],
    ["max(dct.(?i)\\A.*skew[[:space:]]?.*\\z)", "9"],
    ["MAX(dct.Class counts)", "60"],
    ["MAX(dct.Skew c)", "?"],
    ["MAX(dct.Skew)", "-"],
    ["COUNT(dct.None.*)", "0"],
    ["ACC(stats.Error nb)", "0.705"],
    ["ACC(MIN(stats.Error \\S+))", "0.875"],
    ["SUM(results.Traintime \\S+ \\d+ \\d+)", "4"],
  ])("%s is %s", async (field, expected) => {
    expect(await linesOf(iris, [field], { breakup: "ds" })).toEqual([expected]);
  });

  it("work on the lines of each row's learner", async () => {
    const fields = ["%LA", "SUM(results.T.*time)", "MAX(stats.Error %LA \\d+ \\d+)"];
    expect(await linesOf(iris, fields)).toEqual(["c45,3.5,0.125", "nb,1,0.5", "svm,-,-"]);
  });
});

describe("files", () => {
  it("are found by glob patterns, read once, and kept apart by folder", async () => {
    const root = folderWith({
      "a/x.stats": ["Error nb: 1"],
      "b/x.STATS": ["Error nb: 2"],
      "b/._x.stats": "Error z: 0",
    });
    const { lines, notes } = await ask([join(root, "*", "*.{stats,STATS}"), join(root, "b")], undefined);
    expect(lines).toEqual(["x,nb,1", "x,nb,2"]);
    expect(notes).toMatch(/"x" is in several folders/);
  });

  it("can be ignored by kind", async () => {
    const { lines, notes } = await ask(iris, ["%LA", "results.DBSize"], { ignore: ["results"] });
    expect([lines, notes]).toEqual([["c45,-", "nb,-"], expect.stringMatching(/No .results file was read/)]);
  });

  it("of ours give their last block", async () => {
    const first = ["FormatVersion: 1", "Traintime nb: 1", "Reason nb: slow"];
    const root = folderWith({ "x.results": [...first, "FormatVersion: 1", "Traintime nb: 2"] });
    expect(await linesOf(root, ["results.Traintime", "results.Reason"])).toEqual(["2,-"]);
  });

  it("of ours keep a learner that was not measured again, with its own host", async () => {
    const first = [
      "FormatVersion: 1",
      "Host: a",
      "Spec nb: nb",
      "Spec c45: c45",
      "Traintime nb: 1",
      "Traintime c45: 2",
    ];
    const root = folderWith({
      "x.results": [...first, "FormatVersion: 1", "Host: b", "Spec nb: nb", "Traintime nb: 3"],
    });
    const hostFactors = Object.entries({ a: 10, b: 1 }).map(([host, factor]) => ({ host, factor, from: "", to: "" }));
    expect(await linesOf(root, ["%LA", "results.Traintime"], { hostFactors })).toEqual(["c45,20", "nb,3"]);
  });

  it("of others give the last value of each line", async () => {
    const lines = ["Host: a", "Traintime nb: 1", "Traintime c45: 2", "Host: b", "Traintime nb: 3"];
    expect(await linesOf(folderWith({ "x.results": lines }), ["%LA", "results.Traintime"])).toEqual(["c45,2", "nb,3"]);
  });

  it("may name measures that are not ours, in several words", async () => {
    const root = folderWith({ "x.stats": ["Estimation method: cv", "Mean rank c50: 2", "Mean rank 7: 1"] });
    expect(await linesOf(root, ["%LA", "stats.Mean rank", "stats.Estimation method"])).toEqual(["7,1,cv", "c50,2,cv"]);
  });

  it.each([
    ["CRLF and a byte-order mark", `\uFEFF${STATS.join("\r\n")}`],
    ["odd spacing", STATS.map((line) => ` ${line.replaceAll(" ", " \t").replace(":", " :")} \n`).join("\n")],
    ["comments and titles", `Run of today\n# Error old 0 1: 1\n${STATS.join("\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${STATS.join("\n")}`, "utf16le")],
  ])("are read with %s", async (_, content) => {
    expect(await linesOf(folderWith({ "x.stats": content }), undefined)).toEqual(["x,c45,0.125", "x,nb,0.295"]);
  });

  it("without rows are named", async () => {
    const root = folderWith({ "x.stats": STATS, "y.dct": ["Nr_classes: 2"], "z.stats": "" });
    expect((await ask(root, undefined)).notes).toMatch(/no rows for 2 experiments .*"y" and "z"/);
  });

  it("are refused if newer, absent or of no known kind", async () => {
    await expect(ask(folderWith({ "x.stats": ["FormatVersion: 99"] }))).rejects.toThrow(/x.stats: .*"99".*upgrade/);
    await expect(ask(join(folder, "none.stats"))).rejects.toThrow(/none.stats: there is no such file/);
    await expect(ask(join(folder, "iris_1.log"))).rejects.toThrow(/found no .results, .stats or .dct file/);
  });
});

it.each([
  ["stats.Eror", /Did you mean "stats.Error"/],
  ["ACC(stats.error)", /Did you mean "stats.Error"/],
  ["stats.DBSize", /Did you mean "results.DBSize"/],
  ["stats.McNemarP", /need -breakup lapair/],
  ["results.Status", /need -breakup foldla/],
  ["MAX(results.Stat.*)", /choose another -breakup/],
  ["MAX(dct.Ske*)", /must match a whole name/],
  ["stats.Unheard", /names there are Error, Kappa and McNemarP/],
])("says what %s may have meant", async (field, hint) => {
  expect((await ask(iris, [field])).notes).toMatch(hint);
});

it.each([
  ["Error", /must start with the file/],
  ["stat.Error", /Did you mean "stats.Error"/],
  ["%FLD", /needs -breakup foldla/],
  ["stats.Error %LA2", /needs -breakup lapair/],
  ["%FOLD", /Did you mean "%FLD"/],
  ["MEDIAN(dct.a)", /no function "MEDIAN"/],
  ["MAX(dct.*)", /takes a regular expression/],
  ["MAX(dct.a", /closing bracket/],
])("refuses the field %s", async (field, message) => {
  await expect(ask(iris, [field])).rejects.toThrow(message);
});
