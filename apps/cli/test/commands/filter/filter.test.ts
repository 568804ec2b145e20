import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mlee, scratch } from "../../cli.ts";

function folderWith(files) {
  const cwd = scratch();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return { run: (...args) => mlee(args, { cwd }), read: (name) => readFileSync(join(cwd, name), "utf8") };
}

const lines = (text) => text.trim().split(/\r?\n/);

test("filters are fitted on the first table and applied to both", () => {
  const { run, read } = folderWith({ "a.csv": "x,kind\n0,p\n4,q\n99,p\n", "b.csv": "kind,x\nr,8\nq,99\n" });
  const filters = ["-F", "where expression=x<50", "-F", "MathExpression"];
  const { status, stdout, stderr } = run("filter", "a.csv", ...filters, "-r", "b.csv", "-s", "c.csv", "--to", "csv");
  expect([status, lines(stdout)]).toEqual([0, ["x,kind", "0,p", "1,q"]]);
  expect(lines(read("c.csv")).at(-1)).toBe("24.75,q");
  expect(stderr).toMatch(/"kind" has labels that the training data lacked, such as "r"/);
});

test("a table of several batches streams through; the last attribute is the target unless there is none", () => {
  const numbers = Array.from({ length: 9000 }, (_, row) => row);
  const { run } = folderWith({ "a.csv": `x\n${numbers.join("\n")}\n` });
  const command = ["filter", "a.csv", "-F", "derive expression=2*x name=twice", "--to", "csv"];
  expect(lines(run(...command, "--no-target").stdout)).toEqual(["x,twice", ...numbers.map((x) => `${x},${2 * x}`)]);
  expect(run(...command)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/is the target/) });
});

test("bad usage is refused, and the input is never overwritten", () => {
  const { run, read } = folderWith({ "a.csv": "x\n1\n" });
  expect(run("filter", "a.csv", "-F", "shuffle", "-r", "a.csv").stderr).toMatch(/-r and -s go together/);
  expect(run("filter", "a.csv", "-F", "remove-percentage percent=100", "-o", "a.csv").status).toBe(2);
  expect(read("a.csv")).toBe("x\n1\n");
});

const TOPICS = { farm: ["corn", "wheat", "harvest", "barn"], bank: ["loan", "rate", "bond", "debt"] };
const news = Object.entries(TOPICS).flatMap(([topic, words]) =>
  Array.from({ length: 16 }, (_, at) => `'The ${words[at % 4]} and the ${words[at >> 2]}, part ${at}',${topic}`),
);
const NEWS = `@relation news\n@attribute text string\n@attribute topic {farm,bank}\n@data\n${news.join("\n")}\n`;

test("texts are cross-validated in one command", () => {
  const { run, read } = folderWith({ "news.arff": NEWS });
  expect(run("run", "news.arff", "-p", "StringToWordVector", "-l", "nbm", "--cv", "4", "--outdir", ".").status).toBe(0);
  expect(read("news_1.stats")).toMatch(/^Error \S*nbm\S*: 0$/m);
});

test("a saved model takes its filters along, and predicts each row of a table without the target", () => {
  const { run } = folderWith({ "news.arff": NEWS, "new.csv": "id,text\n1,a new LOAN\n2,corn in the barn\n3,debt\n" });
  const filters = ["-p", "deduplicate", "-p", "word-vector idf=true", "-p", "smote"];
  expect(run("train", "news.arff", ...filters, "-l", "nbm", "-o", "news.mlee").status).toBe(0);
  const [header, ...rows] = lines(run("predict", "news.mlee", "new.csv").stdout).map((line) => line.split(","));
  expect(rows.map((cells) => cells[header.indexOf("predicted")])).toEqual(["bank", "farm", "bank"]);
});
