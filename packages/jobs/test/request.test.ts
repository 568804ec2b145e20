import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  changedRequest,
  checkRequest,
  commandOf,
  commandWords,
  experimentRequest,
  readRequest,
  runExperiment,
  storedRequest,
  trainRequest,
} from "@mlee/jobs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, folder } from "./folder.ts";

test.each([
  [{ data: "t.csv", cv: 1 }, "experiment: cv must be a whole number of at least 2, got 1"],
  [{ data: "t.csv", lerners: ["c45"] }, 'there is no setting "lerners". Did you mean "learners"?'],
  [{ learners: ["c45"] }, "data must be a path, a list of paths, a list of records or a Dataset, got nothing"],
  [{ data: "t.csv", cv: 3, holdout: 0.3 }, "--cv cannot be used with --holdout"],
  [{ data: "t.csv", kind: "train" }, 'expected a request of the kind "experiment"'],
  [{ data: "t.csv", version: 2 }, "the request has version 2"],
])("%j is refused", (request, message) => {
  expect(() => checkRequest(experimentRequest, request)).toThrow(message);
});

test("one text stands for a list, and defaults are filled in", () => {
  const checked = checkRequest(experimentRequest, { data: "t.csv", learners: "c45" });
  expect(checked).toMatchObject({ learners: ["c45"], seed: 1, report: true });
});

test("a change replaces the fields that it rules out", () => {
  const changed = changedRequest(experimentRequest, { data: "t.csv", cv: 5, repeats: 2, seed: 3 }, { loo: true });
  expect(changed).toEqual({ data: "t.csv", seed: 3, loo: true });
});

test("a command states what differs from the defaults", () => {
  const request = {
    data: "-t.csv",
    seed: 1,
    header: false,
    missing: ["-999", "n a"],
    learner: "knn k=5",
    config: false,
  };
  expect(commandOf(trainRequest, request)).toBe(
    "mlee train ./-t.csv -l 'knn k=5' --no-config --no-header --missing=-999 --missing 'n a'",
  );
});

test("a shell reads a command back as the words that it was made of", () => {
  const requests = fc.sample(
    fc.record({ data: fc.constant("t.csv"), ignore: fc.array(fc.string({ unit: "grapheme" })), target: fc.string() }),
    60,
  );
  const script = requests.map((request) => commandOf(trainRequest, request, { wrap: true })).join("\n");
  const printed = execFileSync("sh", ["-c", `mlee() { printf '%s\\0' "$@"; }\n${script}`], { encoding: "utf8" });
  expect(printed.split("\0").slice(0, -1)).toEqual(
    requests.flatMap((request) => commandWords(trainRequest, request).flat()),
  );
});

test("neither a stored request nor a command holds a password", () => {
  const request = {
    data: ["postgresql://ann:hunter2@db/shop"],
    test: "https://ann:hunter2@example.org/t.csv?key=hunter2",
  };
  const texts = [JSON.stringify(storedRequest(experimentRequest, request)), commandOf(experimentRequest, request)];
  for (const text of texts) expect(text).toMatch(/^(?!.*hunter2).*postgresql:\/\/ann@db\/shop/);
});

test("a request of version 1 runs, and what the run stores runs to the same predictions", async () => {
  const at = folder();
  const stored = readRequest(fileURLToPath(new URL("fixtures/version-1.request.json", import.meta.url)));
  const first = { ...stored, data: example("iris.arff"), outdir: at("first"), report: false };
  const { experiments } = await runExperiment(first);
  expect(experiments[0]).toMatchObject({ name: "iris_7", attributes: 3, estimation: "stratified holdout of 40%" });
  // A later run adds a learner, and the request then has all three.
  await runExperiment({ ...first, learners: ["forest size=5"] });
  for (const [outdir, file] of [
    ["json", "iris_7.request.json"],
    ["results", "iris_7.results"],
  ]) {
    await runExperiment({ ...readRequest(at(`first/${file}`)), outdir: at(outdir), report: false });
    for (const name of ["near", "majority", "forest"].map((label) => `iris_7_0_${label}.prob`)) {
      expect(readFileSync(at(`${outdir}/${name}`), "utf8")).toBe(readFileSync(at(`first/${name}`), "utf8"));
    }
  }
});
