import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { example, mlee } from "../../cli.ts";
import { folderWith } from "./plugin.ts";

const cwd = folderWith({
  "line.csv": "x,y\n1,1.5\n2,2.5\n6,6.5\n",
  "bare.csv": "70,1,1.5\n50,2,2.5\n90,6,6.5\n",
  "pets.csv": 'fur,pet\nsoft,"=cat, small"\nsoft,"=cat, small"\nsoft,dog\nrough,dog\nrough,dog\n',
});
const run = (args, input) => mlee(args.split(" "), { cwd, input });

beforeAll(() => {
  expect(run("train line.csv -p demean -p double -l echo -o line.xml").status).toBe(0);
  expect(run("train pets.csv -l stump -o pets.mlee").status).toBe(0);
});

describe("mlee predict", () => {
  test("applies the fitted filters, whatever the target column holds", () => {
    expect(run("predict line.xml -", "y,x\nunknown,4\n,13\n").stdout).toBe("predicted\n2\n20\n");
  });

  test("adds probabilities and kept columns, keeps labels as text, and notes unseen labels", () => {
    const { stdout, stderr } = run("predict pets.mlee - --probabilities --keep id", "id,fur\n7,rough\n8,soft\n9,wet\n");
    expect(stdout.split("\n").slice(0, 3)).toEqual([
      'id,predicted,"p_=cat, small",p_dog',
      "7,dog,0,1",
      `8,"'=cat, small",${2 / 3},${1 / 3}`,
    ]);
    expect(stderr).toContain('"fur" has labels that the training data lacked, such as "wet"');
  });

  test("keeps each row in its place over many batches", () => {
    const numbers = Array.from({ length: 10_000 }, (_, row) => row);
    expect(run("predict line.xml - --keep x -o out.csv", `x\n${numbers.join("\n")}\n`).status).toBe(0);
    const expected = numbers.map((x) => `${x},${2 * (x - 3)}\n`);
    expect(readFileSync(join(cwd, "out.csv"), "utf8")).toBe(`x,predicted\n${expected.join("")}`);
  });

  test("finds the columns of a file without a header, though one was ignored and the target is gone", () => {
    run("train bare.csv -l echo --ignore 1 -o bare.mlee");
    expect(run("predict bare.mlee -", "80,3\n60,4\n").stdout).toBe("predicted\n3\n4\n");
  });

  test.each([
    ["predict line.xml line.csv --no-config", /^mlee: line.xml: .*filter "demean", which is not loaded.*--plugin/],
    ["predict line.xml line.csv --probabilities", /needs classes/],
    ["predict pets.mlee line.csv", /lacks "fur"/],
    ["predict pets.csv pets.mlee", /^mlee: pets.csv: this is not an mlee model file/],
  ])("refuses %s", (args, message) => {
    expect(run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });
});

describe("mlee model", () => {
  test("shows the steps and the attributes", () => {
    expect(run("model line.xml").stdout).toMatch(
      /filter +demean\n +filter +double\n +learner +echo\n.*y \(target\) +numeric/s,
    );
  });

  test("converts both ways without the plugin, and converts no damaged file", () => {
    run("model line.xml -o line.mlee.gz --no-config");
    run("model line.mlee.gz -o again.xml --no-config");
    expect(readFileSync(join(cwd, "again.xml"), "utf8")).toBe(readFileSync(join(cwd, "line.xml"), "utf8"));
    writeFileSync(join(cwd, "cut.mlee"), readFileSync(join(cwd, "pets.mlee")).subarray(0, -9));
    expect(run("model cut.mlee -o copy.mlee").stderr).toMatch(/^mlee: cut.mlee: the model file is damaged/);
  });
});

test("a saved set-up trains the model that its specs do", () => {
  run("setup -p demean -p double -l echo -o setup.xml");
  run("train line.csv --setup setup.xml -o from-setup.xml");
  expect(readFileSync(join(cwd, "from-setup.xml"), "utf8")).toBe(readFileSync(join(cwd, "line.xml"), "utf8"));
});

// Never write these files again: users have files like them.
describe.each(["mlee", "xml"])("a .%s file of format 1", (extension) => {
  const fixture = (name) => fileURLToPath(new URL(`../../fixtures/models/v1/${name}`, import.meta.url));

  test("still gives its predictions", () => {
    const { stdout } = mlee(["predict", fixture(`iris-c45.${extension}`), example("iris.arff"), "--probabilities"]);
    expect(stdout).toBe(readFileSync(fixture("iris-c45.csv"), "utf8"));
  });
});
