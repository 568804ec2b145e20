// What every way of installing the command line must end in.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, userEnv, withServer } from "./commands.js";
import { copyFixture } from "./project.js";

/** A fold of over a million cells is never left to the main thread. */
const [ROWS, COLUMNS] = [5200, 200];

/** Two equal classes, one with the digits 0 to 4 and one with 5 to 9: a neighbour is always right, a guess half the time. */
function separableTable() {
  let state = 1;
  const digit = () => {
    state = (state * 48271) % 2147483647;
    return state % 5;
  };
  const names = Array.from({ length: COLUMNS }, (_, column) => `x${column}`);
  const lineOf = (row) => [...names.map(() => digit() + 5 * (row % 2)), row % 2 ? "high" : "low"];
  return [[...names, "class"], ...Array.from({ length: ROWS }, (_, row) => lineOf(row))].join("\r\n");
}

export function errorOf(cwd, experiment, learner) {
  const stats = readFileSync(join(cwd, "mlee-results", `${experiment}.stats`), "utf8");
  return Number(new RegExp(`^Error ${learner}: (.+)$`, "m").exec(stats)?.[1]);
}

async function checkRun(mlee, { cwd, env = userEnv }) {
  writeFileSync(join(cwd, "wide.csv"), separableTable());
  copyFixture("watch-kernels.cjs", cwd);
  const watched = { ...env, NODE_OPTIONS: `--require ${JSON.stringify(join(cwd, "watch-kernels.cjs"))}` };
  await run([...mlee, ..."run wide.csv -l knn -l majority --cv 4 --jobs 2".split(" ")], { cwd, env: watched });
  assert.equal(errorOf(cwd, "wide_1", "knn"), 0);
  assert.equal(errorOf(cwd, "wide_1", "majority"), 0.5);
  const calls = readFileSync(join(cwd, "kernel-calls.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.ok(
    calls.some(({ isMainThread, hasSimd, name }) => !isMainThread && hasSimd && name.startsWith("scan")),
    `no worker thread ran the SIMD scan; the calls were ${JSON.stringify(calls)}`,
  );
}

async function checkSqlite(mlee, place) {
  writeFileSync(join(place.cwd, "small.csv"), "size,name\n1.5,Zoë\n");
  await run([...mlee, "convert", "small.csv", "small.db"], place);
  assert.equal(await run([...mlee, "convert", "small.db", "--to", "csv"], place), "size,name\n1.5,Zoë");
}

function checkWorkbench(mlee, place) {
  return withServer([...mlee, "ui", "--no-open"], place, async (address) => {
    const get = async (url) => {
      const response = await fetch(new URL(url, address));
      assert.equal(response.status, 200, url);
      return response.text();
    };
    const page = await get(address);
    const assets = [...page.matchAll(/"([^"]*page\.(?:js|css)[^"]*)"/g)].map(([, url]) => url);
    assert.equal(assets.length, 2, `expected a script and a style sheet in ${page}`);
    for (const url of assets) assert.ok((await get(url)).length > 10_000, `${url} is nearly empty`);
  });
}

/** `mlee` is the words that start the program. */
export async function checkWorkingCli(mlee, place) {
  await checkRun(mlee, place);
  await checkSqlite(mlee, place);
  await checkWorkbench(mlee, place);
}

/** METAL's two programs, after `checkWorkingCli` has written the table. `start` gives the words that start one. */
export async function checkMetalPrograms(start, place) {
  await run([...start("run_exp"), ..."-f wide.csv -l majority -s 7".split(" ")], place);
  const stats = join("mlee-results", "wide_7.stats");
  const table = await run([...start("parse_results"), stats, ..."-f %LA -f stats.Error".split(" ")], place);
  assert.match(table, /majority\W+0\.5/);
}
