import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, mlee, scratch } from "../../cli.ts";

const iris = example("iris.arff");
const json = (args, options) => JSON.parse(mlee(["cluster", ...args, "--json"], options).stdout);

function folderWith(files) {
  const cwd = scratch();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return cwd;
}

test("it prints the model, and compares the clusters with the target", () => {
  const { status, stdout } = mlee(["cluster", iris, "-C", "weka.clusterers.SimpleKMeans -N 3", "--target", "class"]);
  expect(status).toBe(0);
  expect(stdout).toContain("Within-cluster sum of squared errors: 6.998114");
  expect(stdout).toMatch(/Incorrectly clustered +17 /);
});

test("without --target every attribute is used; a split still assigns every row", () => {
  const answer = json([iris, "-C", "em k=3 restarts=1", "--holdout", "0.2", "--cv", "3"]);
  expect(answer.model).toContain("Iris-setosa");
  expect(answer.training).toMatchObject({ rows: 120 });
  expect(answer.training.classes).toBeUndefined();
  expect(answer.assignments).toHaveLength(150);
  expect(answer.testRows.map((row) => answer.assignments[row])).toEqual(answer.test.assignments);
  expect(answer.crossValidation.logLikelihood).toBeLessThan(answer.training.logLikelihood);
});

test("a saved model, with its filter, assigns new rows as the fitted one does", () => {
  const cwd = folderWith({
    "old.csv": "id,x,y,kind\n1,0,1,p\n2,1,0,p\n3,9,10,q\n4,10,9,q\n",
    "new.csv": "y,cluster,x\n8,=A1,8\n2,b,?\n",
  });
  const setUp = ["-C", "hierarchical", "-p", "impute", "--ignore", "id", "--target", "kind"];
  expect(json(["old.csv", ...setUp, "--test", "new.csv", "-o", "m.xml"], { cwd }).test.assignments).toEqual([1, 0]);
  const csv = ["--assignments", "-", "--keep", "cluster", "--memberships"];
  const { stdout } = mlee(["cluster", "new.csv", "--model", "m.xml", ...csv], { cwd });
  expect(stdout).toBe(`cluster_input,cluster,p_0,p_1\n"'=A1",1,0,1\nb,0,1,0\n`);
  const predicted = mlee(["predict", "m.xml", "new.csv", "--probabilities", "--keep", "y"], { cwd });
  expect(predicted.stdout).toBe("y,predicted,p_0,p_1\n8,1,0,1\n2,0,1,0\n");
  expect(json(["old.csv", "-m", "m.xml", "--target", "kind"], { cwd }).test.classes.adjustedRand).toBe(1);
  expect(mlee(["model", "m.xml"], { cwd }).stdout).toMatch(/^A cluster model\n[\s\S]*by single link: 2 clusters/);
});

test("free text is left out with a note, or names the leaves of a tree", () => {
  const cwd = folderWith({ "towns.csv": "name,x\nAyr,0\nSt John's,1\nYork,4\n" });
  const args = ["cluster", "towns.csv", "--string", "name", "-C"];
  expect(mlee([...args, "kmeans"], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('left out "name"'),
  });
  mlee([...args, "hierarchical", "--newick", "tree.nwk"], { cwd });
  expect(readFileSync(join(cwd, "tree.nwk"), "utf8")).toBe("(('Ayr':0.25,'St John''s':0.25):0.5,'York':0.75);\n");
});

test("a numeric target is compared with if it holds classes, and left out if it holds measurements", () => {
  const rows = Array.from({ length: 30 }, (_, row) => `${(row % 2) * 100 + row},${row % 2},${(row % 12) / 8}`);
  const cwd = folderWith({ "sizes.csv": `x,kind,size\n${rows.join("\n")}\n` });
  const args = ["sizes.csv", "-C", "kmeans", "--target"];
  expect(json([...args, "kind", "--ignore", "size"], { cwd }).training.classes.adjustedRand).toBe(1);
  const { stdout, stderr } = mlee(["cluster", ...args, "size"], { cwd });
  expect(stderr).toContain('left out "size": it holds measurements');
  expect(stdout).toContain("Squared error");
  expect(stdout).not.toMatch(/size|Incorrectly/);
});

test("AddCluster has k-means as its default", () => {
  const { stdout } = mlee(["filter", example("weather.arff"), "-F", "AddCluster"]);
  expect(stdout).toMatch(/@attribute cluster \{cluster1, ?cluster2\}/);
});

test.each([
  [[], "choose a clusterer"],
  [["-C", "kmeans", "--cv", "3"], "kmeans has no density"],
  [["-C", "kmeans", "--ignore", "first-last"], "at least one attribute"],
  [["-C", "kmeans", "-o", iris], "it is also an input"],
])("%j is refused", (args, message) => {
  expect(mlee(["cluster", iris, ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
