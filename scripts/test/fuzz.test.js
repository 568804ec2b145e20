import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { fuzz } from "../fuzz/fuzz.js";
import { Sandbox } from "../fuzz/sandbox.js";
import { targets } from "../fuzz/targets/index.js";
import { targets as faulty } from "./fixtures/fuzz-targets.js";

describe("the fuzzer", () => {
  function faultySandbox(caps) {
    const sandbox = new Sandbox(new URL("fixtures/fuzz-targets.js", import.meta.url), caps);
    onTestFinished(() => sandbox.close());
    return sandbox;
  }

  test.each([
    ["refuses", "refusal"],
    ["throws", "exception"],
    ["recurses", "exception"],
    ["exits", "crash"],
    ["loops", "time", { cpuSeconds: 0.2 }],
    ["idles", "time", { waitSeconds: 0.2 }],
    ["fillsHeap", "memory", { mebibytes: 200 }],
    ["fillsTypedArrays", "memory", { mebibytes: 200 }],
    ["reserves", "memory", { mebibytes: 200 }],
  ])("takes a target that %s for: %s", async (name, outcome, caps) => {
    expect(await faultySandbox(caps).run(name, {})).toMatchObject({ outcome });
  });

  test("goes on after a process has died", async () => {
    const sandbox = faultySandbox();
    await sandbox.run("exits", {});
    expect(await sandbox.run("accepts", {})).toMatchObject({ outcome: "result" });
  });

  test("finds a count that is trusted, and finds it again by its number", async () => {
    const sandbox = faultySandbox();
    const { finds } = await fuzz(sandbox, "trustsCount", faulty.trustsCount, { inputs: 40 });
    expect(finds[0].detail).toContain("Invalid array length");
    const again = await fuzz(sandbox, "trustsCount", faulty.trustsCount, { inputs: 1, first: finds.at(-1).number });
    expect(again.finds).toEqual([finds.at(-1)]);
  });
});

describe("a mutated input ends in a result or in an error of ours", () => {
  const sandbox = new Sandbox(new URL("../fuzz/targets/index.js", import.meta.url));
  afterAll(() => sandbox.close());

  test.each(Object.keys(targets))("%s", async (name) => {
    const seed = process.env.MLEE_TEST_SEED ?? 1;
    const { finds, accepted, refused } = await fuzz(sandbox, name, targets[name], { seed, inputs: 40 });
    expect(finds.map(({ number, outcome, detail }) => `input ${number}: ${outcome}: ${detail}`)).toEqual([]);
    expect(accepted + refused).toBe(40);
  });
});
