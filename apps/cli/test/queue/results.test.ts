import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, mlee, scratch } from "../cli.ts";
import { fields, isPosix, lines, writeProgram } from "../experiment/files.ts";
import {
  createGate,
  exits,
  expectAsLocal,
  GATED_RUN,
  hasRedis,
  PLUGIN,
  says,
  startRedis,
  startWorker,
  submit,
  until,
} from "./cluster.ts";

const iris = example("iris.arff");
const learners = (...specs) => specs.flatMap((spec) => ["-l", spec]);
const resultsOf = (run) => fields(run.outdir, "iris_1.results");

/** Sparse and weighted, with text and a missing target. */
function writeAwkwardTable() {
  const file = join(scratch(), "awkward.arff");
  const head = "@relation r\n@attribute x numeric\n@attribute words string\n@attribute class {a,b}\n@data\n";
  const row = (at) =>
    `{0 ${at % 5}, 1 'w${at % 3} v${at % 4}', 2 ${at === 7 ? "?" : "ab"[at % 2]}}, {${1 + (at % 3)}}\n`;
  writeFileSync(file, head + Array.from({ length: 24 }, (_, at) => row(at)).join(""));
  return file;
}

describe.runIf(hasRedis && isPosix)("two workers", () => {
  test("give the files of local runs, for experiments that share the Redis, and leave no key", async () => {
    const redis = await startRedis();
    const workers = await Promise.all(["alpha", "beta"].map((host) => startWorker(redis, host, { args: [] })));
    const awkward = writeAwkwardTable();
    const experiments = [
      [iris, example("cpu.arff"), "--cv", "3", "--repeats", "2", ...learners("knn", "forest size=5", "reptree")],
      [example("credit-g.arff"), "--cv", "3", "-p", "Resample", "-p", "Normalize", ...learners("c45", "nb", "knn")],
      [awkward, "--loo", "-p", "StringToWordVector", "-l", "nb"],
      [awkward, iris, "--bootstrap", "3", "-l", "c45"],
      [iris, "--test", iris, ...learners("logistic", "linear")],
    ];
    const runs = experiments.map((args) => submit(redis, args));
    for (const [at, args] of experiments.entries()) await expectAsLocal(runs[at], args);
    expect(await redis.admin.keys("mlee:runs*")).toEqual([]);
    for (const worker of workers) {
      worker.child.kill("SIGINT");
      await exits(worker, 0);
    }
    expect(await redis.admin.keys("*")).toEqual([]);
  });

  test("may join during a run, and their hosts serve mlee times and -hostnorm", async () => {
    const redis = await startRedis();
    const gate = createGate();
    const args = [...GATED_RUN, "-l", "forest"];
    const run = submit(redis, args);
    await says(run, "there is no worker for this run");
    // Three at once are more folds than were under way when the run began.
    await Promise.all([startWorker(redis, "alpha", { gate }), startWorker(redis, "beta", { gate, jobs: 2 })]);
    await until(() => gate.entered() === 3);
    gate.open();
    await exits(run, 0);
    expect(run.stderr).toMatch(/ {2}alpha \(1 slot\): \d+ done\n {2}beta \(2 slots\): \d+ done\n\nThe files/);
    const results = resultsOf(run);
    const tasks = Object.keys(results).flatMap((key) => /^Host (\w+ 0 \d)$/.exec(key)?.[1] ?? []);
    expect(tasks).toHaveLength(12);

    // The documented factor: the reference's mean times over this host's, for the learners that both ran.
    const meanOn = (host, learner) => {
      const own = tasks.filter((task) => task.startsWith(learner) && results[`Host ${task}`] === host);
      const seconds = own.map((task) => Number(results[`Traintime ${task}`]) + Number(results[`Testtime ${task}`]));
      return seconds.reduce((sum, time) => sum + time, 0) / own.length;
    };
    const shared = ["gated", "forest"].filter((learner) => meanOn("alpha", learner) * meanOn("beta", learner) > 0);
    const [alpha, beta] = ["alpha", "beta"].map((host) => shared.reduce((sum, name) => sum + meanOn(host, name), 0));
    const table = join(scratch(), "hosts.txt");
    writeFileSync(table, mlee(["times", "-host", "alpha", "--min-time", "0", run.outdir]).stdout);
    const factors = { alpha: 1, beta: Number(fields(table)["Factor beta 00010101 99991231"]) };
    expect(factors.beta / (alpha / beta)).toBeCloseTo(1, 3);

    const normalised = mlee(["results", run.outdir, "-hostnorm", table, "-f", "%LA", "-f", "results.Traintime"]);
    const forestTasks = tasks.filter((task) => task.startsWith("forest"));
    const times = forestTasks.map((task) => results[`Traintime ${task}`] * factors[results[`Host ${task}`]]);
    const printed = /^forest\W+([\d.e-]+)/m.exec(normalised.stdout)[1];
    expect(printed / (times.reduce((sum, time) => sum + time) / 6)).toBeCloseTo(1, 3);
  });

  test("get only the tasks whose plugin they have, and a plugin that none has is named", async () => {
    const redis = await startRedis();
    const [, beta] = await Promise.all([startWorker(redis, "alpha", { args: [] }), startWorker(redis, "beta")]);
    const args = [...GATED_RUN, "-l", "nb"];
    const mixed = submit(redis, args);
    await expectAsLocal(mixed, args);
    for (let fold = 0; fold < 6; fold++) expect(resultsOf(mixed)[`Host gated 0 ${fold}`]).toBe("beta");
    beta.child.kill("SIGTERM");
    await exits(beta, 0);
    const lacking = await exits(submit(redis, [iris, "--cv", "2", ...PLUGIN, ...learners("nb", "gated")]), 1);
    expect(resultsOf(lacking)).toMatchObject({
      "Status nb 0 1": "ok",
      "Reason gated 0 1": expect.stringContaining('worker alpha lacks the learner "gated" of gated-plugin.mjs'),
    });
  });
});

describe.runIf(hasRedis && isPosix)("one worker", () => {
  test("that shares a forest among its idle slots gives the files of a single thread", async () => {
    const redis = await startRedis();
    await startWorker(redis, "alpha", { args: [], jobs: 3 });
    const args = [example("credit-g.arff"), "--holdout", "0.3", "-l", "forest size=200", "-j", "1"];
    await expectAsLocal(submit(redis, args), args);
  });

  test("is sent no training rows for leave-one-out", async () => {
    const redis = await startRedis();
    const gate = createGate();
    await startWorker(redis, "alpha", { gate });
    submit(redis, [example("credit-g.arff"), "--loo", "-l", "gated", ...PLUGIN]);
    await until(gate.entered);
    const [job] = await redis.admin.keys("mlee:queue:*:*-*-0");
    expect(JSON.parse(await redis.admin.hget(job, "data")).input.rows).toMatch(/^.{1,150}$/);
  });

  test("is freed when a --budget is used up, and a larger one goes on to the files of a local run", async () => {
    const redis = await startRedis();
    const gate = createGate();
    await startWorker(redis, "alpha", { gate });
    const args = [...GATED_RUN, "-l", "nb", "--budget"];
    const cut = submit(redis, [...args, "3"]);
    await cut.ended;
    expect(cut.stderr).toContain("the time is used");
    expect(await redis.admin.keys("mlee:runs*")).toEqual([]);
    // The gate is still shut, so a job goes only if its task is stopped.
    await until(async () => (await redis.admin.keys("mlee:queue:*:*-*-*")).length === 0);
    gate.open();
    await expectAsLocal(submit(redis, [...args, "600"], cut.outdir), [...args, "600"]);
  });
});

describe.runIf(hasRedis && isPosix)("interface programs", () => {
  test("are the worker's own, see no test targets and no password, and are given no path", async () => {
    const redis = await startRedis({ password: "hush-hush" });
    redis.url = redis.url.replace("//", "//:hush-hush@");
    const [theirs, ours] = [scratch(), scratch()];
    writeProgram(theirs, "run_cla_peek", 'echo "got $* $MLEE_QUEUE"; sed "s/.*,//" $stem.test > $stem.pred');
    writeProgram(ours, "run_cla_homely", "exit 0");
    await startWorker(redis, "alpha", { args: ["--scripts", join(theirs, "scripts")] });
    const specs = ['peek -a "x y"', "peek -kmodel model as=saver", "homely", 'libsvm -a "in out"'];
    const base = [iris, "--cv", "2"];
    const hidden = submit(redis, [...base, "--scripts", join(ours, "scripts"), ...learners(...specs)]);
    const revealed = await exits(submit(redis, [...base, "-l", "peek", "--reveal-targets", "--nopgm"]), 0);
    await exits(hidden, 1);
    expect(fields(revealed.outdir, "iris_1.stats")["Error peek"]).toBe("0");
    expect(lines(revealed.outdir, "iris_1.log").join("\n")).toMatch(/got .* -nopgm/);
    expect(new Set(lines(hidden.outdir, "iris_1_0_peek.pred"))).toEqual(new Set(["?"]));
    expect(lines(hidden.outdir, "iris_1.log").join("\n")).toMatch(/got .* -a x y *$/m);
    expect(resultsOf(hidden)).toMatchObject({
      "Reason saver 0 0": expect.stringContaining('"-kmodel" cannot go through a queue'),
      "Reason homely 0 0": expect.stringContaining('worker alpha lacks the program "run_cla_homely"'),
      "Reason libsvm 0 0": expect.stringContaining('the argument "in" might name a file'),
    });
  });
});
