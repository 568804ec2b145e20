import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { PLUGIN } from "../plugin.ts";
import { folderWith, PATIENTLY, startServer } from "../server.ts";

const temporary = folderWith();
let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => {
  const args = ["--no-open", "--plugin", "./moody.mjs"];
  server = await startServer({ files: { "moody.mjs": PLUGIN }, args, env: { TMPDIR: temporary } });
  await server.openExample("iris");
});

const firstCell = async () => (await server.query("data.cells", { row: 0, rows: 1, column: 0, columns: 1 }))[0][0];

test.each([
  ["a learner", "classify.run", { learner: "moody mood=spin adviser=nb", resubstitution: true }],
  ["a learner in the runner's threads", "classify.run", { learner: "moody mood=spin adviser=nb", cv: 2 }],
  ["a filter", "data.filter", { spec: "sulky mood=spin" }],
])("Stop ends %s that never yields, and the table stays open", async (_, operation, input) => {
  const beats = join(server.folder, "beats");
  rmSync(beats, { force: true });
  const before = await server.table();
  const id = await server.start(operation, input);
  await expect.poll(() => existsSync(beats), PATIENTLY).toBe(true);
  expect(await firstCell()).toBe(5.1);
  await server.call("POST", `results/${id}/stop`);
  expect((await server.until(id, () => true)).status).toBe("stopped");
  const isStill = async () => {
    const { size } = statSync(beats);
    await pause(700);
    return statSync(beats).size === size;
  };
  await expect.poll(isStill, PATIENTLY).toBe(true);
  await expect.poll(() => readdirSync(temporary), PATIENTLY).toEqual([]);
  expect(await server.table()).toEqual(before);
});

test("a plugin that throws or exits fails its own job only, and the shown command loads the plugin", async () => {
  const run = (mood) => server.job("classify.run", { learner: `moody mood=${mood} adviser=c45`, resubstitution: true });
  await expect(run("throw")).rejects.toThrow("not today");
  await expect(run("exit")).rejects.toThrow("its thread ended with code 3");
  const { headline, commands } = await run("calm");
  expect(headline).toBe("98.0%");
  expect(server.shell(commands[0].text)).toContain("147 (98%)");
});

test("a plugin's filter is fitted in each fold, unless it declares that it learns nothing", async () => {
  for (const spec of ["head", "sulky"]) await server.job("data.filter", { spec });
  expect((await server.table()).steps.map(({ inFolds }) => inFolds)).toEqual([false, false, true]);
  const { view, commands } = await server.job("classify.run", { learner: "nb", cv: 2 });
  expect(view.evaluation.rows).toBe(100);
  const [learner] = JSON.parse(server.shell(`${commands[0].text} --json`)).experiments[0].learners;
  expect(learner.measures.LogLoss).toBeCloseTo(view.evaluation.measures.LogLoss, 10);
});
