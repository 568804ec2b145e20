import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { example, mlee, scratch } from "../../cli.ts";

const NAMES = "good, bad.\n\nage: continuous.\ncolour: red, green, blue.\ntown: discrete 5.\n";
const DATABASE = {
  "db.names": NAMES,
  "db.data": "30,red,Graz,good\n?,blue,Linz,bad\n",
  "db.test": "41,green,Wien,?\n",
};

/** A folder that holds these files, with ways to run a command there and to read what it wrote. */
function folderWith(files) {
  const cwd = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return {
    run: (...args) => mlee(args, { cwd }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    has: (name) => existsSync(join(cwd, name)),
  };
}

describe("mlee describe", () => {
  it("shows the published figures of iris", () => {
    const { status, stdout } = mlee(["describe", example("iris.arff")]);
    expect(status).toBe(0);
    expect(stdout).toContain("150 rows, 5 attributes (4 numeric, 1 nominal), no missing values");
    expect(stdout).toMatch(/sepallength +0 +35 +9 +4\.3 +7\.9 +5\.843 +0\.8281 +[▁-█]{10}\n/);
    expect(stdout).toMatch(/Iris-virginica +50 +33% +█{30}\n/);
  });

  it("prints JSON for the chosen attributes of standard input", () => {
    const input = "id,x,y\n1,1,a\n2,?,b\n3,4,a\n";
    const facts = JSON.parse(mlee(["describe", "-", "-a", "x-last", "--bins", "2", "--json"], { input }).stdout);
    expect(facts).toMatchObject({ rows: 3, missing: 1, target: "y", needs: { missing: true } });
    expect(facts.attributes).toMatchObject([
      { position: 2, name: "x", missing: 1, min: 1, max: 4, mean: 2.5, histogram: { counts: [1, 1] } },
      {
        name: "y",
        mean: null,
        unique: 1,
        labels: [
          { label: "a", count: 2 },
          { label: "b", count: 1 },
        ],
      },
    ]);
  });

  it("stays short and narrow for a wide table with long names and many classes", () => {
    const name = (index) => `${"a_very_long_name_".repeat(10)}${index}`;
    const classes = Array.from({ length: 40 }, (_, index) => name(index));
    const header = Array.from({ length: 500 }, (_, index) => `@attribute ${name(index)} numeric\n`).join("");
    const input = `@relation wide\n${header}@attribute class {${classes}}\n@data\n{7 1.5, 500 ${classes[39]}}\n{}\n`;
    const { stdout } = mlee(["describe", "-"], { input });
    const lines = stdout.split("\n");
    expect(lines.length).toBeLessThan(150);
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(100);
    expect(stdout).toMatch(/…\w*_99 .*And 401 more attributes.*…\w*_39 +1 +50%.*and 10 more labels/s);
  });

  it.each([["--bars"], ["--json"]])("prints no control character from the data with %s", (flag) => {
    const input = 'na\x1b[2Jme,when,y\n"a\nb\tc",2020-01-01,\x9b1m\n\u202ez,2020-03-01,x\x07\n';
    const { status, stdout } = mlee(["describe", "-", "--format", "csv", flag], { input });
    expect(status).toBe(0);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(stdout).toContain("a\\nb\\tc");
  });
});

describe("mlee check", () => {
  const faulty = {
    ...DATABASE,
    "db.data": "30,red,Graz,good\nold,red,Graz,good\n31,pink,Graz,bad\n",
    "db.test": "1,red\n",
  };

  it("passes a sound database, and saves its output with -o", () => {
    const folder = folderWith(DATABASE);
    const { status, stdout } = folder.run("check_database.pl", "-f", "db", "-o", "-dbg");
    expect([status, stdout]).toEqual([0, "No problems in db.data (2 rows), db.test (1 row).\n"]);
    expect(folder.read("db.check_metal")).toBe(stdout);
  });

  it("lists every problem of every file with its line, and exits 1", () => {
    const { status, stdout } = folderWith(faulty).run("check", "db");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^db\.data:2: .*"old".*\ndb\.data:3: .*"pink".*\ndb\.test:1: .*\n3 problems in /);
  });

  it.each([
    ["-limit", "1", ["db.data:2"]],
    ["-max", "2", ["db.data:2", "db.test:1"]],
  ])("stops at %s, and says so", (flag, count, places) => {
    const report = JSON.parse(folderWith(faulty).run("check", "-f", "db", flag, count, "--json").stdout);
    expect(report.problems.map(({ file, line }) => `${file}:${line}`)).toEqual(places);
    expect(report).toMatchObject({ ok: false, stoppedEarly: true });
  });

  it("reports a fault in the .names file once", () => {
    const { stdout } = folderWith({ ...DATABASE, "db.names": `${NAMES}age: continuous.\n` }).run(
      "check",
      "db",
      "-regr",
    );
    expect(stdout).toMatch(/^db\.names:6: two attributes are named "age".*\n1 problem /);
  });

  it("holds the target of any format against -regr, also on standard input", () => {
    const input = "x,y\n1,a\n2,b\n";
    expect(mlee(["check", "-", "-regr"], { input })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('"y" is nominal'),
    });
    expect(mlee(["check", "-", "-regr", "--target", "x"], { input }).status).toBe(0);
  });

  it("takes a table without rows for a problem, and an absent file for bad usage", () => {
    const folder = folderWith({ "empty.arff": "@relation r\n@attribute x numeric\n@data\n" });
    expect([folder.run("check", "empty.arff").status, folder.run("check", "absent").status]).toEqual([1, 2]);
  });
});

describe("mlee names", () => {
  it("needs the .names file alone", () => {
    const { stdout } = folderWith({
      "db.names": "a, b, c.\nx: continuous.\ny: 1, 2.\nz: 1, 2, 3, 4.\nid: ignore.\n",
    }).run("parse_names", "-f", "db.names");
    const measures = Object.fromEntries(
      stdout
        .trim()
        .split("\n")
        .map((line) => line.split(": ")),
    );
    expect(measures).toMatchObject({
      Type_data: "class",
      N_continuous_attr: "1",
      N_discrete_attr: "2",
      N_total_discrete_vals: "6",
      Avg_discrete_vals: "3",
      N_classes: "3",
    });
    expect(Number(measures.Log_discrete_combinations)).toBeCloseTo(Math.log(8), 12);
    expect(Number(measures.Avg_discrete_combinations)).toBeCloseTo(Math.log(8) / 2, 12);
  });

  it("reads other formats, and prints JSON", () => {
    const measures = JSON.parse(mlee(["names", example("cpu.arff"), "--json"]).stdout);
    expect(measures).toMatchObject({ Type_data: "regr", N_continuous_attr: 6, N_discrete_attr: 0 });
  });
});

describe("mlee project", () => {
  it("writes the chosen attributes and the target of each file, and loses no label of the test rows", () => {
    const folder = folderWith(DATABASE);
    const written = JSON.parse(folder.run("project", "db", "out", "3,1", "--json").stdout);
    expect(written).toEqual({ attributes: ["age", "town", "class"], files: ["out.names", "out.data", "out.test"] });
    expect(folder.read("out.names")).toBe("good, bad.\n\nage: continuous.\ntown: Graz, Linz, Wien.\n");
    expect([folder.read("out.data"), folder.read("out.test")]).toEqual(["30,Graz,good\n?,Linz,bad\n", "41,Wien,?\n"]);
  });

  it("works between other formats, by name", () => {
    const folder = folderWith({ "in.csv": "a,b,y\n1,2,u\n3,4,v\n" });
    expect(folder.run("project", "in.csv", "out.csv", "b,last").status).toBe(0);
    expect(folder.read("out.csv")).toBe("b,y\n2,u\n4,v\n");
  });

  it("keeps the name of a nominal target in a C4.5 database", () => {
    const folder = folderWith({ "in.csv": "a,b,y\n1,2,u\n3,4,v\n" });
    folder.run("project", "in.csv", "out", "b");
    expect(folder.run("convert", "out", "--to", "csv").stdout).toBe("b,y\n2,u\n4,v\n");
  });

  it("writes nothing for a bad list, and never over its input", () => {
    const folder = folderWith(DATABASE);
    expect(folder.run("project", "db", "out", "1,9")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no attribute 9"),
    });
    expect(folder.run("project", "db", "./db", "1").status).toBe(2);
    expect([folder.has("out.names"), folder.read("db.data")]).toEqual([false, DATABASE["db.data"]]);
  });
});
