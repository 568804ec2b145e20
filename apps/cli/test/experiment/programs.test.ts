import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { example, mlee, scratch } from "../cli.ts";
import { fields, isPosix, lines, start, writeProgram } from "./files.ts";

const iris = example("iris.arff");
const SETOSA = 'sed "s/.*/Iris-setosa/" "$stem.test" > "$stem.pred"';
const COPY_TARGETS = 'sed "s/.*,//" "$stem.test" > "$stem.pred"';
const WAIT = { timeout: 60_000, interval: 20 };

function place(programs) {
  const cwd = scratch();
  for (const [name, body] of Object.entries(programs)) writeProgram(cwd, name, body);
  const command = (args, data = iris) => [
    "run",
    data,
    "--cv",
    "2",
    "--scripts",
    "scripts",
    "-dt",
    "tmp",
    "--outdir",
    ".",
    ...args,
  ];
  return {
    cwd,
    command,
    run: (args, data) => mlee(command(args, data), { cwd }),
    results: () => fields(cwd, "iris_1.results"),
    stats: (stem = "iris") => fields(cwd, `${stem}_1.stats`),
  };
}

/** A zombie has ended; only its parent has not noticed. */
function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync(`/proc/${pid}/stat`) || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe.runIf(isPosix)("interface programs", () => {
  test("get each value as one argument, untouched by any shell, and their figures are recorded", () => {
    const { run, cwd, results, stats } = place({
      run_cla_probe: `printf '%s\\n' "$@" > args; echo "Nodes: 7"; echo "Tree depth: 2.5"; echo "Note: words"; echo "Testtime: 0.25"; ${SETOSA}`,
    });
    const text = "$(touch made) `touch made`; *";
    expect(
      run(["-l", `probe -at '${text}' -ae "-r 1.1 -s 2.1" -a -A -asuf X -kmodel m`, "-t", "90", "-j", "1", "-lad"])
        .status,
    ).toBe(0);
    expect(lines(cwd, "args")).toEqual([
      "-istem",
      expect.any(String),
      "-cpulimit",
      "90",
      "-at",
      text,
      "-ae",
      "-r 1.1 -s 2.1",
      "-a",
      "-A",
      "-kmodel",
      "m",
      "-d",
    ]);
    expect(existsSync(join(cwd, "made"))).toBe(false);
    expect(results()).toMatchObject({
      "Nodes probeX 0 1": "7",
      "Nodes probeX": "7",
      "Tree_depth probeX": "2.5",
      "Testtime probeX": "0.25",
    });
    expect(Number(stats()["Error probeX"])).toBeCloseTo(2 / 3, 12);
  });

  test("see the test targets only with --reveal-targets", () => {
    const { run, stats } = place({ run_cla_cheat: COPY_TARGETS });
    run(["-l", "cheat", "-p", "normalise"]);
    expect(stats()["Error cheat"]).toBe("1");
    expect(run(["-l", "cheat", "--reveal-targets", "-p", "normalise"]).stderr).toMatch(
      /options of cheat have changed.*--reveal-targets/,
    );
    run(["-l", "cheat", "--reveal-targets", "-o", "-p", "normalise"]);
    expect(stats()["Error cheat"]).toBe("0");
  });

  test("predict numbers as run_rla_, and are unsupported for the task that they have no program for", () => {
    const { run, stats } = place({ run_rla_same: COPY_TARGETS, run_cla_other: SETOSA });
    const { status, stdout } = run(["-l", "same", "-l", "other", "--reveal-targets"], example("cpu.arff"));
    expect([status, stats("cpu")["MSE same"]]).toEqual([0, "0"]);
    expect(stdout).toContain("other: unsupported: other has no program for regression");
  });

  test("give classes as the .names file spells them, and may give probabilities", () => {
    const { run, cwd, stats } = place({
      run_cla_same: `${COPY_TARGETS}; sed "s/.*/0.25, 0.75/" "$stem.test" > "$stem.prob"`,
    });
    writeFileSync(join(cwd, "t.csv"), `x,c\n${"1,a|b\n2,c:d.\n".repeat(4)}`);
    run(["-l", "same", "--reveal-targets"], "t.csv");
    expect(stats("t")["Error same"]).toBe("0");
    expect(Number(stats("t")["LogLoss same"])).toBeCloseTo(-Math.log(0.25 * 0.75) / 2, 12);
  });

  test("win over an alias from --scripts, but not over a learner's own name, nor from PATH", () => {
    const { run, cwd, stats } = place({ run_cla_J48: SETOSA, run_cla_c45: SETOSA, run_cla_mine: SETOSA });
    const isProgram = (label) => Number(stats()[`Error ${label}`]) > 0.6;
    run(["-l", "J48", "-l", "c45"]);
    expect(["J48", "c45"].map(isProgram)).toEqual([true, false]);
    const env = { ...process.env, PATH: join(cwd, "scripts") + delimiter + process.env.PATH };
    mlee(["run", iris, "-l", "J48", "-l", "mine", "--outdir", ".", "-o", "--cv", "2"], { cwd, env });
    expect(["J48", "mine"].map(isProgram)).toEqual([false, true]);
  });

  test("that go wrong are recorded with their reason, and harm no other", () => {
    const faults = {
      crash: ["echo 'ValueError: no good' >&2; exit 4", "failed", /status 4: ValueError: no good/],
      killed: ["kill -9 $$", "failed", /SIGKILL \(out of memory\?\)/],
      silent: ["true", "failed", /without writing fold\.pred/],
      few: ['echo Iris-setosa > "$stem.pred"', "failed", /expected 75 lines, one per test row, found 1/],
      unknown: [
        'sed "s/.*/rose/" "$stem.test" > "$stem.pred"',
        "failed",
        /fold\.pred:1: expected one of the classes.*"rose"/,
      ],
      badprob: [
        `${SETOSA}; sed "s/.*/1 1 1/" "$stem.test" > "$stem.prob"`,
        "failed",
        /fold\.prob:1: expected 3 probabilities/,
      ],
      flood: ["yes", "failed", /printed more than 16 MB/],
      vandal: ['echo junk > "$stem.test"; rm "$stem.data"; exit 1', "failed", /status 1/],
    };
    const programs = Object.entries(faults).map(([name, [body]]) => [`run_cla_${name}`, body]);
    const { run, results, cwd } = place({
      ...Object.fromEntries(programs),
      run_cla_good: `test -s "$stem.data" && ${SETOSA}`,
    });
    expect(run([...Object.keys(faults), "good", "nb"].flatMap((name) => ["-l", name])).status).toBe(1);
    for (const [name, [, status, reason]] of Object.entries(faults)) {
      expect([results()[`Status ${name} 0 1`], results()[`Reason ${name} 0 1`]]).toEqual([
        status,
        expect.stringMatching(reason),
      ]);
    }
    expect(results()).toMatchObject({ "Status good 0 0": "ok", "Status good 0 1": "ok", "Status nb 0 1": "ok" });
    expect(readdirSync(join(cwd, "tmp"))).toEqual([]);
  });

  test("are stopped, with all that they started, when they spin or only sleep", async () => {
    const { results, cwd } = place({
      run_cla_spin: "(while :; do :; done) & echo $! >> pids; wait",
      run_cla_doze: "sleep 600 & echo $! >> pids; wait",
      run_cla_leave: `sleep 600 & echo $! >> pids; ${SETOSA}`,
    });
    mlee(
      [
        "run",
        iris,
        "--resubstitution",
        "--scripts",
        "scripts",
        "--outdir",
        ".",
        "-l",
        "doze",
        "-l",
        "spin",
        "-l",
        "leave",
        "-t",
        "0.3",
      ],
      { cwd },
    );
    expect(results()).toMatchObject({
      "Status spin 0 0": "timeout",
      "Status doze 0 0": "timeout",
      "Status leave 0 0": "ok",
    });
    expect(results()["Reason doze 0 0"]).toContain("by the clock");
    await vi.waitUntil(() => !lines(cwd, "pids").map(Number).some(isAlive), WAIT);
  });

  test("are charged for CPU time, not for waiting", () => {
    const { run, results } = place({ run_cla_idle: `sleep 1; ${SETOSA}` });
    run(["-l", "idle"]);
    expect(Number(results()["Traintime idle"])).toBeLessThan(0.9);
  });

  test("do not outlive a killed run, whose temporary files the next run removes", async () => {
    const { command, run, cwd } = place({
      run_cla_doze: `test -e awake || { sleep 600 & echo $! >> pids; wait; }; ${SETOSA}`,
    });
    const first = start(command(["-l", "doze", "-j", "2"]), { cwd });
    await vi.waitUntil(() => existsSync(join(cwd, "pids")) && lines(cwd, "pids").length === 2, WAIT);
    first.child.kill("SIGKILL");
    await first.ended;
    await vi.waitUntil(() => !lines(cwd, "pids").map(Number).some(isAlive), WAIT);
    writeFileSync(join(cwd, "awake"), "");
    expect(run(["-l", "doze"]).status).toBe(0);
    expect(readdirSync(join(cwd, "tmp"))).toEqual([]);
  });

  test("leave their files with -k", () => {
    const { run, cwd } = place({ run_cla_mine: SETOSA });
    expect(run(["-l", "mine", "-k"]).stderr).toContain("temporary files are kept in");
    expect(readdirSync(join(cwd, "tmp"), { recursive: true }).filter((name) => name.endsWith(".pred"))).toHaveLength(2);
  });

  test("must be executable", () => {
    const { run, cwd } = place({ run_cla_mine: SETOSA });
    chmodSync(join(cwd, "scripts/run_cla_mine"), 0o644);
    expect(run(["-l", "mine"])).toMatchObject({ status: 2, stderr: expect.stringContaining("chmod +x") });
  });

  test("preprocess each fold once, for built-ins and programs alike", () => {
    const { run, cwd, stats, results } = place({
      run_cpa_second: `echo ran >> calls; grep -v -e length -e petal "$stem.names" > "$out.names"
        for part in data test; do cut -d, -f2,5 "$stem.$part" > "$out.$part"; done`,
      run_cpa_lossy:
        'for part in names data; do cp "$stem.$part" "$out.$part"; done; head -3 "$stem.test" > "$out.test"',
      run_cla_count: `echo "Columns: $(head -1 "$stem.data" | tr , '\\n' | wc -l)"; ${SETOSA}`,
    });
    expect(run(["-p", "second", "-l", "nb", "-l", "count"]).status).toBe(0);
    expect([lines(cwd, "calls").length, results()["Columns count"]]).toEqual([2, "2"]);
    expect(Number(stats()["Error nb"])).toBeGreaterThan(0.3);
    expect(run(["-p", "lossy", "-l", "nb", "-o"]).status).toBe(1);
    expect(results()["Reason nb 0 0"]).toMatch(/^-p lossy: out\.test: expected 75 rows, found 3/);
  });

  test("are found, with default learners and landmarkers, through the config file", () => {
    const { cwd } = place({
      run_cla_mine: SETOSA,
      run_cma_size: 'echo ran >> calls; echo "Lines: $(wc -l < "$stem.data")"',
    });
    mkdirSync(join(cwd, "deep"));
    const config = {
      scripts: ["../scripts"],
      outdir: "out",
      learners: { classification: ["mine", "nb"] },
      landmarkers: { classification: ["size"] },
    };
    writeFileSync(join(cwd, "deep/lab.json"), JSON.stringify(config));
    for (const _ of [1, 2])
      expect(mlee(["run", iris, "--cv", "2", "--config", "deep/lab.json"], { cwd }).stdout).toMatch(
        /1\* +nb .*\n2 +mine/,
      );
    expect(fields(cwd, "deep/out/iris_1.dct").Lines).toBe("150");
    expect(lines(cwd, "calls")).toHaveLength(1);
  });

  test("mlee interface runs a program or a built-in by the same protocol", () => {
    const { cwd } = place({ run_cla_mine: 'echo "Seen: $#"; printf "b\\nb\\n" > "$stem.pred"' });
    for (const [ending, text] of Object.entries({
      names: "a, b.\nx: continuous.\n",
      data: "1,a\n2,a\n9,b\n",
      test: "8,?\n0,?\n",
    })) {
      writeFileSync(join(cwd, `db.${ending}`), text);
    }
    const builtIn = mlee(["interface", "knn", "-istem", "db", "-at", "-K 1", "-kmodel", "model.txt"], { cwd });
    expect([builtIn.status, builtIn.stdout]).toEqual([0, expect.stringMatching(/^Traintime: [\d.e-]+\nTesttime: /)]);
    expect([lines(cwd, "db.pred"), lines(cwd, "db.prob").length]).toEqual([["b", "a"], 2]);
    expect(readFileSync(join(cwd, "model.txt"), "utf8")).toMatch(/neighbour/i);
    expect(mlee(["interface", "mine", "-istem", "db", "--scripts", "scripts", "-ae", "-x"], { cwd }).stdout).toContain(
      "Seen: 6",
    );
    expect(lines(cwd, "db.pred")).toEqual(["b", "b"]);
  });
});
