import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { needs, succeeds } from "../../../../../scripts/test-needs.js";
import { mlee, scratch } from "../../cli.ts";

const cwd = scratch();
const has = (shell) => needs(shell, succeeds(shell, "-c", "true"));

function run(shell, ...args) {
  const { status, stdout, stderr } = spawnSync(shell, args, {
    cwd,
    encoding: "utf8",
    timeout: 20_000,
    env: { ...process.env, HOME: cwd },
  });
  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
}

function scriptFor(shell) {
  const file = join(cwd, `completion.${shell}`);
  writeFileSync(file, mlee(["completion", shell]).stdout);
  return file;
}

/** Each gives what its shell offers at the end of a line. */
const OFFERS = {
  bash(script, line) {
    const call = `source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mlee "$1" "\${!#}"; printf '%s\\n' "\${COMPREPLY[@]}"`;
    return run("bash", "-c", call, "bash", script, ...line.split(" "));
  },
  fish: (script, line) => run("fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]", script, line),
  // Only an interactive zsh completes, so one is started on a terminal of its own, and lists what Tab would offer.
  zsh(script, line) {
    const listing = `compadd() { local -a found; [[ " $* " == *" -"[ADO]" "* ]] || { builtin compadd -O found "$@"; print -l -- $found >> offers }; builtin compadd "$@" }`;
    // Typed keys could arrive before the line editor listens, so the editor itself fills the line in and completes it.
    const editing = `zle-line-init() { LBUFFER=$TYPED; zle complete-word; exit }; zle -N zle-line-init`;
    const setup = ["autoload compinit", "compinit -u -D", `source ${script}`, listing, editing, ": > offers"];
    writeFileSync(join(cwd, ".zshrc"), setup.join("\n"));
    const session = "zmodload zsh/zpty; export TYPED=$1 ZDOTDIR=$PWD; zpty z zsh -di; zpty -r z >/dev/null; cat offers";
    return run("zsh", "-fc", session, "zsh", line);
  },
};

describe.each(Object.keys(OFFERS).filter(has))("%s", (shell) => {
  const script = scriptFor(shell);

  test.each([
    ["mlee comp", ["compare", "completion"]],
    ["mlee run --resub", ["--resubstitution"]],
    ["mlee run data.csv -l c45r", ["c45rules"]],
    ["run_exp -p smot", ["smote"]],
    ["mlee cluster data.csv -C hier", ["hierarchical"]],
    ["mlee convert data.csv --to parq", ["parquet"]],
    ["mlee list clu", ["clusterers"]],
  ])("completes %s", (line, expected) => {
    const offered = OFFERS[shell](script, line).split("\n");
    // Fish and zsh may offer more, in other capitals or from the middle of a word.
    const words = offered.map((each) => each.split("\t")[0]).filter((word) => word.startsWith(line.split(" ").at(-1)));
    expect([...new Set(words)].sort()).toEqual(expected);
  });
});

test("runs no config file that lies in the folder where a shell starts", () => {
  const folder = scratch();
  writeFileSync(join(folder, "mlee.config.mjs"), "process.exit(7);");
  expect(mlee(["completion", "bash"], { cwd: folder }).status).toBe(0);
  expect(mlee(["list"], { cwd: folder }).status).toBe(7);
});
