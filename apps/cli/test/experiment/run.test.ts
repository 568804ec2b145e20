import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, mlee, scratch } from "../cli.ts";
import { fields, lines, numbers, snapshot, unrulyPlugin } from "./files.ts";

const iris = example("iris.arff");
const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const ascending = (list) => list.toSorted((a, b) => a - b);

/** Runs in a new folder that holds `files`; `out` is where the results go. */
function run(args, files = {}, cwd = scratch()) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return { ...mlee(["run", ...args], { cwd }), cwd, out: join(cwd, "mlee-results") };
}

const arff = (attributes, rows) =>
  `@relation t\n${attributes.map((attribute) => `@attribute ${attribute}\n`).join("")}@data\n${rows.join("\n")}\n`;

describe("the files of a run", () => {
  test("c45 on Weka's folds of credit-g has Weka's published figures", () => {
    const { status, stdout, out } = run([example("credit-g.arff"), "-l", "c45", "--splits", "weka"]);
    const stats = fields(out, "credit-g_1.stats");
    expect(status).toBe(0);
    expect(Number(stats["Error c45"])).toBeCloseTo(0.295, 12);
    for (const [name, value] of Object.entries({ Kappa: 0.2467, MAE: 0.3467, RMSE: 0.4796 })) {
      expect(Number(stats[`${name} c45`])).toBeCloseTo(value, 4);
    }
    expect(stdout).toMatch(/1 +c45 +0\.2950 +0\.2676 to 0\.3240/);
  });

  test("anyone can check the measures from the plain files", () => {
    const { out } = run([iris, "-l", "nb"]);
    const read = (ending) => upTo(10).flatMap((fold) => lines(out, `iris_1_${fold}${ending}`));
    const [rows, targets, predicted] = [read(".rows").map(Number), read(".targets"), read("_nb.pred")];
    const inFile = lines(iris).filter((line) => /^\d/.test(line));
    expect(ascending(rows)).toEqual(upTo(150));
    expect(targets).toEqual(rows.map((row) => inFile[row].split(",")[4]));
    const results = fields(out, "iris_1.results");
    const classes = JSON.parse(results.Classes);
    const probabilities = read("_nb.prob").map((line) => line.split(" ").map(Number));
    expect(predicted).toEqual(probabilities.map((row) => classes[row.indexOf(Math.max(...row))]));
    const stats = fields(out, "iris_1.stats");
    expect(Number(stats["Error nb"])).toBeCloseTo(
      targets.filter((label, at) => label !== predicted[at]).length / 150,
      12,
    );
    const logLoss =
      -targets.reduce((sum, label, at) => sum + Math.log(probabilities[at][classes.indexOf(label)]), 0) / 150;
    expect(Number(stats["LogLoss nb"])).toBeCloseTo(logLoss, 9);
    expect(results).toMatchObject({
      FormatVersion: "2",
      Filestem: "iris",
      DBSize: "150",
      Seed: "1",
      N_classes: "3",
      "Status nb 0 9": "ok",
    });
    expect(Number(results["Traintime nb 0 0"])).toBeGreaterThan(0);
    expect(readdirSync(out)).toHaveLength(6 + 4 * 10);
  });

  test("results do not depend on the threads, nor on which other learners run", () => {
    const learners = ["-l", "c45", "-l", "knn", "-l", "nb", "-l", "baserand", "-l", "forest -I 5"];
    const data = [example("credit-g.arff"), iris, "--cv", "4"];
    const mostlyInline = snapshot(run([...data, ...learners, "-j", "1"]).out);
    expect(snapshot(run([...data, ...learners, "-j", "2", "--plugin", unrulyPlugin]).out)).toEqual(mostlyInline);
    const alone = snapshot(run([...data, "-l", "forest -I 5"]).out);
    expect(alone["iris_1_3_forest.prob"]).toBe(mostlyInline["iris_1_3_forest.prob"]);
  });

  test("the leaderboard is best first, for classes and for numbers, with a default list", () => {
    const { stdout, status } = run([iris, example("cpu.arff"), "--json", "--cv", "3"]);
    const { experiments } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(experiments.map(({ name }) => name)).toEqual(["iris_1", "cpu_1"]);
    for (const { learners } of experiments) {
      const errors = learners.map(({ measures }) => measures.Error);
      expect(errors).toEqual(ascending(errors));
      expect(learners.length).toBeGreaterThan(3);
      expect(learners.at(-1).label).toBe("majority");
    }
    const { measures, interval } = experiments[1].learners[0];
    expect(measures.RMSE ** 2).toBeCloseTo(measures.Error, 6);
    expect(interval.low).toBeLessThan(measures.RMSE);
  });

  test("labels come from as=, -asuf, the name as typed, or the options that tell two apart", () => {
    const specs = ["knn", "knn k=5", "knn", "weka.classifiers.trees.J48 -M 3", "nb -asuf 2", "c45 as=tree"];
    const { out } = run([iris, "--cv", "2", ...specs.flatMap((spec) => ["-l", spec])]);
    const results = fields(out, "iris_1.results");
    const labels = Object.keys(results).flatMap((key) => /^Spec (.*)/.exec(key)?.[1] ?? []);
    expect(labels).toEqual(["knn", "knn_k5", "J48", "nb2", "tree"]);
    expect(results["Spec J48"]).toMatch(/^c45 .*minLeaf=3/);
  });

  test("classes that look like other things survive the files", () => {
    const labels = ["'?'", "' pad '", "'two\\nlines'", "''", "'\"?\"'"];
    const rows = upTo(20).map((row) => `${labels[row % 5]},${labels[row % 5]}`);
    const files = { "odd.arff": arff([`a {${labels}}`, `c {${labels}}`], rows) };
    const { out, cwd } = run(["odd.arff", "-l", "nb", "--cv", "2"], files);
    expect(new Set(lines(out, "odd_1_0.targets")).size).toBe(5);
    expect(fields(out, "odd_1.stats")["Error nb"]).toBe("0");
    expect(mlee(["check-results", out], { cwd }).status).toBe(0);
  });

  test("test rows count by their weights, which get a file of their own", () => {
    const rows = [...upTo(4).map((row) => `${row},yes,{3}`), ...upTo(4).map((row) => `${row},no`)];
    const { out } = run(["w.arff", "-l", "majority", "--resubstitution"], {
      "w.arff": arff(["x numeric", "c {no,yes}"], rows),
    });
    expect(fields(out, "w_1.stats")["Error majority"]).toBe("0.25");
    expect(numbers(out, "w_1_0.weights")).toEqual([3, 3, 3, 3, 1, 1, 1, 1]);
  });
});

describe("estimation methods", () => {
  const testRows = (out, prefix = "iris_1") =>
    Object.fromEntries(
      readdirSync(out)
        .filter((name) => name.endsWith(".rows"))
        .map((name) => [name.slice(prefix.length + 1, -".rows".length), numbers(out, name)]),
    );
  const folds = (...args) => testRows(run([iris, "-l", "majority", ...args]).out);

  test("repetitions are named R-FOLD and differ", () => {
    const rows = folds("--cv", "2", "--repeats", "2");
    expect(Object.keys(rows).sort()).toEqual(["0", "1", "1-0", "1-1"]);
    expect(ascending([...rows["1-0"], ...rows["1-1"]])).toEqual(upTo(150));
    expect(ascending(rows["1-0"])).not.toEqual(ascending(rows["0"]));
  });

  test("holdout, leave-one-out, bootstrap and resubstitution test the rows they should", () => {
    expect(Object.values(folds("--holdout", "0.2")).map((rows) => rows.length)).toEqual([30]);
    expect(Object.values(folds("--loo"))).toEqual(upTo(150).map((row) => [row]));
    const outOfBag = Object.values(folds("--bootstrap", "5")).map((rows) => rows.length / 150);
    expect(outOfBag).toHaveLength(5);
    for (const share of outOfBag) expect(Math.abs(share - Math.exp(-1))).toBeLessThan(0.1);
    expect(folds("--resubstitution")).toEqual({ 0: upTo(150) });
  });

  test("norand keeps the order of the file", () => {
    const { out } = run([example("cpu.arff"), "-l", "majority", "-s", "norand", "--cv", "2"]);
    expect(numbers(out, "cpu_norand_0.rows")).toEqual(upTo(105));
  });

  test("written splits give the same folds when read", () => {
    const first = run([iris, "-l", "nb", "-s", "7", "--cv", "3", "--repeats", "2", "--write-splits", "splits.arff"]);
    expect(readFileSync(join(first.cwd, "splits.arff"), "utf8")).toMatch(
      /type \{TRAIN,TEST\}[\s\S]*rowid[\s\S]*repeat[\s\S]*fold/,
    );
    const second = run([iris, "-l", "nb", "-s", "7", "--splits", join(first.cwd, "splits.arff")]);
    expect(fields(second.out, "iris_7.stats")).toEqual(fields(first.out, "iris_7.stats"));
  });

  test("a group stays in one fold, and learners do not see it", () => {
    const csv = `x,label,patient\n${upTo(40)
      .map((row) => `${row % 3},${row % 10 < 5 ? "a" : "b"},p${row % 10}\n`)
      .join("")}`;
    const { out } = run(["g.csv", "-l", "knn", "--group", "patient", "--cv", "5"], { "g.csv": csv });
    const patients = Object.values(testRows(out, "g_1")).flatMap((rows) => [...new Set(rows.map((row) => row % 10))]);
    expect(ascending(patients)).toEqual(upTo(10));
    expect(fields(out, "g_1.results")).toMatchObject({ Target: "label", Attributes: "2" });
  });

  test("a test file is matched by names, and its new class counts as wrong", () => {
    const files = {
      "train.csv": "hue,kind\nred,a\nred,a\nblue,b\nblue,b\n",
      "test.csv": "kind,hue\nb,blue\n?,red\nc,red\na,red\n",
    };
    const { out, stderr } = run(["train.csv", "--test", "test.csv", "-l", "knn"], files);
    expect(numbers(out, "train_1_0.rows")).toEqual([0, 2, 3]);
    expect(lines(out, "train_1_0.targets")).toEqual(["b", "c", "a"]);
    expect(lines(out, "train_1_0_knn.pred")).toEqual(["b", "a", "a"]);
    expect(stderr).toContain('only the test data has "c"');
  });

  test("a bare --test takes a C4.5 database's own, found through -source", () => {
    const { cwd } = run([], {
      "db.names": "a, b.\nx: continuous.\n",
      "db.data": "1,a\n9,b\n",
      "db.test": "2,a.\n3,b.\n",
    });
    const { out } = run(["-f", "db", "-source", cwd, "-l", "knn", "--test"]);
    expect(fields(out, "db_1.stats")["Error knn"]).toBe("0.5");
  });
});

describe("awkward data", () => {
  const twoClasses = (cell) => upTo(20).map((row) => `${cell(row)},${row < 10 ? "p" : "q"}`);

  test("empty columns, free text, missing targets and rare classes are each said", () => {
    const rows = [...twoClasses((row) => `?,'note ${row}',${row % 4}`), "?,x,1,rare", "?,y,2,?"];
    const { status, stderr, out } = run(["t.arff", "-l", "nb", "--raw"], {
      "t.arff": arff(["never numeric", "notes string", "x numeric", "c {p,q,rare}"], rows),
    });
    expect(status).toBe(0);
    for (const words of [
      '"never" is missing in every row',
      'left out "notes"',
      "1 row with a missing target",
      '"rare" (1 row)',
    ]) {
      expect(stderr).toContain(words);
    }
    expect(ascending(upTo(10).flatMap((fold) => numbers(out, `t_1_${fold}.rows`)))).toEqual(upTo(21));
  });

  test("a CSV target of a few whole numbers is taken as classes, unless told otherwise", () => {
    const files = {
      "t.csv": `x,y\n${upTo(30)
        .map((row) => `${row / 7},${row % 3}\n`)
        .join("")}`,
    };
    const guessed = run(["t.csv", "-l", "majority"], files);
    expect(guessed.stdout).toContain("taken as classes (to undo: --task regression)");
    expect(fields(guessed.out, "t_1.results").Type_data).toBe("class");
    expect(fields(run(["t.csv", "-l", "majority", "-regr"], files).out, "t_1.results").Type_data).toBe("regr");
  });

  test("a learner that cannot handle the data is unsupported, which is no failure", () => {
    const { status, stdout, out } = run([example("cpu.arff"), "-l", "c45", "-l", "majority"]);
    expect(status).toBe(0);
    expect(stdout).toContain('c45: unsupported: c45 needs a nominal target, but "class" is numeric');
    expect(fields(out, "cpu_1.results")["Status c45 0 0"]).toBe("unsupported");
  });
});

test("a filter that rescales a numeric target fails, in place of giving errors in other units", () => {
  const normalise = "normalise attributes=last";
  for (const args of [
    ["-p", normalise, "-l", "knn as=k"],
    ["-l", `filtered filter=(${normalise}) base=knn as=k`],
  ]) {
    const { status, out } = run([example("cpu.arff"), "--cv", "2", ...args]);
    expect([status, fields(out, "cpu_1.results")["Reason k 0 0"]]).toEqual([
      1,
      expect.stringContaining('changes the target "class"'),
    ]);
  }
});

describe("bad input is refused before any result is written", () => {
  const files = {
    "short.arff": arff(["x numeric", "c {a,b}"], ["1,a", "2", "3,b", "four,b"]),
    "one.arff": arff(
      ["x numeric", "c {a,b}"],
      upTo(12).map((row) => `${row},a`),
    ),
    "iris.csv": `x,c\n${"1,a\n2,b\n".repeat(10)}`,
  };

  test.each([
    [[iris, "short.arff"], /short\.arff:6: expected 2 values, found 1[\s\S]*short\.arff:8:/],
    [["one.arff"], /only one class, "a"/],
    [[iris, "iris.csv"], /two data sets are called "iris"/],
    [["absent.csv"], /absent\.csv/],
    [[], /give a table/],
    [[iris, "-l", "c54"], /Did you mean "c45"/],
    [[iris, "-l", "knn k=0.5"], /knn: k must be a whole number of at least 1, got "0.5"/],
    [[iris, "-l", "J48 -Z"], /the flag -Z is not implemented/],
    [[iris, "-l", "nb as=../../escaped"], /cannot be a learner's label/],
    [[iris, "-l", "nb -asuf /x"], /cannot be a learner's label/],
    [[iris, "-l", "nb as=x", "-l", "knn as=X"], /two learners are labelled/],
    [[iris, "--target", "klass"], /--target: .*Did you mean "class"/],
    [[iris, "--ignore", "class", "--target", "class"], /--ignore names the target/],
    [[iris, "-regr"], /regression needs a numeric target/],
    [[iris, "--cv", "151"], /151/],
    [[iris, "--cv", "5", "--loo"], /cannot be used with/],
    [[iris, "--holdout", "30"], /above 0 and below 1/],
    [[iris, "-s", "../x"], /whole number or "norand"/],
    [[iris, "--test"], /--test needs a file/],
    [[iris, "--plugin", "no-such-plugin"], /npm install no-such-plugin/],
  ])("%j", (args, message) => {
    const { status, stdout, stderr, out } = run(args, files);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout, existsSync(out) && readdirSync(out).length > 0]).toEqual([2, "", false]);
  });
});
