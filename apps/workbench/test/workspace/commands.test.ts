// Whatever was done on the Data page, the shown commands must give the figures and the table that the page has.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "@mlee/core-data";
import { beforeAll, describe, expect, test } from "vitest";
import { startServer } from "../server.ts";

const random = createRandom(1);
const lines = (count, line) => Array.from({ length: count }, (_, row) => line(row)).join("\n");
const sale = (row) => [row, random.int(50), (row % 3) * 9 + random.int(20), "nsew"[random.int(4)], row % 3].join(";");
const SALES = "id;it's $(price), net;last;region;grade\n";
const NOISE = 400;

let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => {
  server = await startServer({
    files: {
      "my sales.csv": SALES + lines(90, sale),
      "later.csv": `${SALES + lines(30, sale)}\n30;1;1;up;7`,
      "piped.txt": `exported today\n${SALES + lines(90, sale)}\n90;-;1;n;0`.replaceAll(";", "|"),
      "piped later.txt": `exported today\n${SALES + lines(30, sale)}`.replaceAll(";", "|"),
      "numbered.csv": `0,1,2,class\n${lines(30, (row) => [random.int(9), row % 2, random.int(9), "ab"[row % 2]].join(","))}`,
      "noise.csv": `${lines(NOISE, (at) => `x${at},`).replaceAll("\n", "")}class\n${lines(60, (row) => [...Array.from({ length: NOISE }, () => random.int(100)), "ab"[row % 2]].join(","))}`,
    },
  });
});

const filter = (spec) => server.job("data.filter", { spec });
const remove = (...names) => server.job("data.remove", { names });
const target = (name, task?) => server.job("data.target", { name, task });
/** Keeps or drops the rows whose value of an attribute lies in a range, as a plot does. */
async function choose(name, range, keep, version?) {
  const region = { kind: "ranges", x: range, y: {} };
  return server.job("visualise.apply", {
    x: name,
    y: name,
    region,
    keep,
    version: version ?? (await server.table()).version,
  });
}
const steps = async () => (await server.table()).steps.map(({ title, inFolds }) => (inFolds ? `-p ${title}` : title));
const THREE_FOLDS = { cv: 3 };
const TRAINING = { resubstitution: true };

const asJson = ({ text }) => JSON.parse(server.shell(`${text} --json`));

async function expectSameFigures(learner, test: object = THREE_FOLDS, seed = 1) {
  const { view, commands } = await server.job("classify.run", { learner, ...test, seed });
  const printed = asJson(commands[0]);
  const { measures } = printed.experiments?.[0].learners[0] ?? printed.test ?? printed.training;
  expect(Object.keys(measures)).toEqual(Object.keys(view.evaluation.measures));
  for (const [name, value] of Object.entries(measures)) {
    // JSON has no NaN.
    expect(view.evaluation.measures[name], name).toEqual(value === null ? NaN : expect.closeTo(value as number, 10));
  }
  if (printed.model !== undefined) expect(view.model.text).toBe(printed.model.trimEnd());
  return { view, commands, command: commands[0].text };
}

async function expectSameTable() {
  await server.job("data.save", { path: "shown.arff", overwrite: true });
  const command = await server.query("data.command");
  const output = server.shell(command) || readFileSync(join(server.folder, command.split(" ").at(-1)), "utf8");
  expect(output).toBe(readFileSync(join(server.folder, "shown.arff"), "utf8"));
}

const READING = { separator: "|", skipRows: 1, missing: ["-"], nominal: "grade" };
const SITUATIONS = [
  { name: "a file as it is", later: "later.csv", prepare: () => server.open("my sales.csv") },
  {
    name: "reading flags and steps",
    later: "piped later.txt",
    async prepare() {
      await server.open("piped.txt", READING);
      await filter("where expression=(id > 4)");
      await remove("id");
      await filter("impute");
      await filter("normalise");
    },
  },
];

describe.each(SITUATIONS)("with $name, the command gives the same result", ({ name, later, prepare }) => {
  beforeAll(prepare);

  test.each([
    ["the default splits", {}],
    ["repeated folds", { cv: 2, repeats: 2 }],
    ["Weka's folds", { cv: 3, splits: "weka" }],
    ["a holdout", { holdout: 0.3, raw: true }],
    ["leave-one-out", { loo: true }],
    ["a bootstrap", { bootstrap: 2 }],
    ["a test file", { test: later }],
    ["the training set", TRAINING],
  ])("of a learner on %s", async (_, mode) => {
    const { view, commands } = await expectSameFigures("reptree", mode, 5);
    if ("cv" in mode) expect(asJson(commands[1]).model.trimEnd()).toBe(view.model.text);
  });

  test.each([{}, { holdout: 0.3 }, { test: later }, { cv: 2 }])("of a clusterer, tested by %j", async (mode) => {
    const request = { clusterer: "em k=2", target: "grade", ignore: ["region"], seed: 5, ...mode };
    const { view, commands } = await server.job("cluster.run", request);
    const figuresOf = ({ training, test, crossValidation }) => [
      training.sizes,
      training.logLikelihood,
      test?.logLikelihood,
      crossValidation,
    ];
    expect(figuresOf(asJson(commands[0]))).toEqual(figuresOf(view));
  });

  test.each(["apriori", "apriori classRules=true"])("of %s", async (spec) => {
    const request = { associator: `${spec} minMetric=0.4`, filters: ["discretise bins=3"], ignore: ["region"] };
    const { view, commands } = await server.job("associate.run", request);
    expect(view.found.rules.length).toBeGreaterThan(0);
    expect(server.shell(commands[0].text).trim()).toBe(view.text.trim());
  });

  test("of a selection, on all rows and in folds", async () => {
    const onAll = await server.job("select.run", { evaluator: "cfs", search: "greedy" });
    expect(asJson(onAll.commands[0]).merit).toBe(onAll.view.subset.merit);
    const { view, commands } = await server.job("select.run", { evaluator: "relieff", cv: 3, seed: 5 });
    expect(asJson(commands[0]).attributes).toMatchObject(view.attributes);
  });

  test("of an experiment", async () => {
    const dataSets = [{ kind: "open" }, { kind: "file", path: "numbered.csv", target: "class" }];
    const { id, commands } = await server.job("experiment.run", {
      dataSets,
      learners: ["nb", "knn"],
      cv: 3,
      seed: 5,
      outdir: name,
    });
    const { command } = await server.query("experiment.compare", { measure: "LogLoss" }, id);
    const fromPage = server.shell(command);
    rmSync(join(server.folder, name), { recursive: true });
    server.shell(commands[0].text);
    expect(server.shell(command)).toBe(fromPage);
  });
});

test("an experiment does not replace one table's results by those of another with its name", async () => {
  await server.open("my sales.csv");
  const dataSets = [{ kind: "open" }, { kind: "file", path: "my sales.csv", target: "region" }];
  const running = server.job("experiment.run", { dataSets, learners: ["nb"], cv: 2, outdir: "twice", overwrite: true });
  await expect(running).rejects.toThrow("two data sets are named");
});

test("a chosen target and removed attributes are flags, and filters are refitted in the folds", async () => {
  await server.openExample("credit-g");
  await remove("purpose", "age");
  await target("housing");
  await filter("resample percent=80");
  await filter("discretise-mdl");
  await remove("job");
  const { command } = await expectSameFigures("forest size=5", { ...THREE_FOLDS, repeats: 2 }, 7);
  expect(command).toMatch(
    /^mlee run \S+ --target housing --ignore purpose,age .*-p 'resample percent=80' -p discretise-mdl -p 'remove-by-name pattern=job' -l/,
  );
  await expectSameFigures("c45", TRAINING, 7);
  await expectSameTable();
});

test("choosing attributes on the Data page does not make noise look learnable", async () => {
  const errorOf = async () =>
    (await server.job("classify.run", { learner: "nb", cv: 5 })).view.evaluation.measures.Error;
  await server.open("noise.csv");
  await filter("select evaluator=correlation top=15");
  expect(await errorOf()).toBeGreaterThan(0.35);
  // Cross-validating the filtered table itself is the mistake.
  await server.job("data.save", { path: "leaked.arff" });
  await server.open("leaked.arff");
  expect(await errorOf()).toBeLessThan(0.2);
});

test("names with quotes, a target of codes, reading flags and a test file with a new class", async () => {
  await server.open("my sales.csv", { separator: ";", header: true });
  expect(await steps()).toEqual(["Target: grade, as classes"]);
  await remove("id", "it's $(price), net");
  await filter("normalise");
  const { view } = await expectSameFigures("knn k=3", { test: "later.csv" });
  expect(view.evaluation.classes).toEqual(["0", "1", "2", "7"]);
  await target("grade", "regression");
  await expectSameFigures("linear", { holdout: 0.3 });
});

test("a removed attribute is not mistaken for one that is named as its position", async () => {
  await server.open("numbered.csv", { header: true });
  await remove("1");
  const { command } = await expectSameFigures("c45", TRAINING);
  expect(command).toContain("--ignore 1 ");
});

test("a report's command keeps a flag's value that starts with dashes", async () => {
  await server.open("my sales.csv", { missing: ["--"], header: true });
  const request = { dataSets: [{ kind: "open" }], learners: ["nb"], cv: 3, outdir: "dashes" };
  const { view } = await server.job("experiment.run", request);
  expect(server.shell(`${view.reportCommand} -o -`)).toContain("--missing=--");
});

test("a target that a filter makes, and then bins, is made once, before the filters that learn", async () => {
  await server.open("my sales.csv");
  await filter("derive name=total expression=(a2+a3)");
  await filter("standardise");
  await target("total");
  await filter("discretise attributes=total bins=3");
  await filter("where expression=(id > -1)");
  expect(await steps()).toEqual([
    "Target: grade, as classes",
    expect.stringMatching(/^derive /),
    "Target: total",
    "discretise attributes=total bins=3",
    "-p standardise",
    '-p where expression="id > -1"',
  ]);
  const { view } = await expectSameFigures("nb", { bootstrap: 3 });
  expect(view.evaluation.classes).toHaveLength(3);
  await expectSameFigures("nb", { test: "later.csv" });
  await expectSameTable();
});

test("an input that was binned and then becomes the target is binned once", async () => {
  await server.openExample("cpu");
  await filter("normalise");
  await filter("discretise attributes=CACH bins=2");
  await target("CACH");
  expect(await steps()).toEqual(["Target: CACH", "discretise attributes=CACH bins=2", "-p normalise"]);
  const { view } = await server.job("classify.run", { learner: "nb", cv: 3 });
  expect(view.evaluation.classes).toEqual(["(-inf-128]", "(128-inf)"]);
});

test("rows that are chosen by hand or by a rule are gone from the test rows too", async () => {
  await server.openExample("iris");
  await filter("time-shift attributes=sepallength");
  await filter("random-subset");
  await filter("shuffle");
  await filter("remove-percentage percent=10");
  await filter("normalise");
  await choose("class", { to: 0 }, false);
  const [dropping, last] = (await steps()).slice(-2);
  expect([dropping, last]).toEqual([expect.stringMatching(/^Dropped \d+ selected rows$/), "-p normalise"]);
  const { view } = await expectSameFigures("knn", { cv: 3, splits: "weka" });
  expect(view.evaluation.rows).toBe(135 - Number(dropping.split(" ")[1]));
  expect(view.evaluation.perClass[0].rows).toBe(0);
  await expectSameTable();
});

test("generated data, and a selection too long for a command line", async () => {
  await server.job("data.open", { source: { kind: "generator", spec: "agrawal rows=900 seed=3" } });
  expect((await expectSameFigures("c45", TRAINING)).command).toMatch(/^mlee generate /);
  const { headline } = await choose("age", { to: 40 }, true);
  await remove("age");
  await target("elevel");
  const { view, command } = await expectSameFigures("oner");
  expect(headline).toBe(`Kept ${view.evaluation.rows} rows.`);
  expect(command).toContain("mlee-workbench/selections/");
  expect(command.length).toBeLessThan(400);
});

test("a dropped C4.5 database is read with its names, by the workbench and by the command", async () => {
  const names = await server.call("PUT", "dropped?name=toy.names", "yes, no.\nsize: continuous.\n");
  const rows = lines(12, (row) => `${row},${row % 5 < 2 ? "yes" : "no"}`);
  await server.open(await server.call("PUT", `dropped?name=toy.data&beside=${names}`, rows));
  await expectSameFigures("knn", { loo: true });
});

test("what cannot be refitted in each fold is refused with a way out, and the table stays", async () => {
  await server.openExample("iris");
  await filter("pca");
  await filter("smote");
  const before = await server.table();
  await expect(choose("class", { to: 0 }, false)).rejects.toThrow(
    'these rows come from "smote", which makes other rows in each fold; undo',
  );
  await expect(target(before.attributes[0].name)).rejects.toThrow("comes from a step that learns from the data");
  await expect(remove("class")).rejects.toThrow('"class" is the target');
  await expect(filter("remove attributes=class")).rejects.toThrow("would remove the target");
  await expect(choose("class", { to: 0 }, true, 1)).rejects.toThrow("the table has changed");
  expect(await server.table()).toEqual(before);
});

test("an example's copy that the user has edited is neither used nor replaced", async () => {
  const copy = join(server.folder, "mlee-workbench/iris.arff");
  writeFileSync(copy, "mine");
  await server.openExample("iris");
  expect((await server.table()).rowCount).toBe(150);
  expect(readFileSync(copy, "utf8")).toBe("mine");
});
