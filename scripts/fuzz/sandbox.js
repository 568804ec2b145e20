import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** For one input. Time is CPU time, so that a busy machine makes no finds; `waitSeconds` is for a target that idles. */
const CAPS = { cpuSeconds: 5, mebibytes: 1024, waitSeconds: 60 };

/** Runs targets in a child process under the caps, and starts another when one has died. */
export class Sandbox {
  #module;
  #caps;
  #folder = mkdtempSync(join(tmpdir(), "mlee-fuzz-"));
  #child;
  #ended;

  /** `module` is the URL of one that exports `targets`. */
  constructor(module, caps = {}) {
    this.#module = String(module);
    this.#caps = { ...CAPS, ...caps };
  }

  /** The outcome is `result` or `refusal`, or else a find: `exception`, `time`, `memory` or `crash`. */
  async run(name, input) {
    if (this.#child === undefined) await this.#start();
    const child = this.#child;
    const { waitSeconds, cpuSeconds } = this.#caps;
    let timer;
    const answer = await new Promise((resolve) => {
      timer = setTimeout(resolve, 1000 * waitSeconds, { outcome: "time", detail: `no answer in ${waitSeconds} s` });
      this.#ended = resolve;
      child.once("message", resolve).send({ name, input }, () => {});
    });
    clearTimeout(timer);
    // Memory that a process has once taken would count against later inputs.
    if (answer.seconds === undefined || answer.isSwollen) await this.#stop();
    return { seconds: answer.outcome === "time" ? cpuSeconds : 0, ...answer };
  }

  async close() {
    await this.#stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  async #start() {
    const settings = JSON.stringify({ module: this.#module, folder: this.#folder, ...this.#caps });
    const child = fork(new URL("child.js", import.meta.url), [settings], {
      // Above the cap, so that it is the watchdog that ends a hungry target on any machine.
      execArgv: [`--max-old-space-size=${2 * this.#caps.mebibytes}`],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let said = "";
    child.stderr.on("data", (text) => {
      said += text;
    });
    child.once("close", (code, signal) => {
      if (this.#child !== child) return;
      this.#child = undefined;
      const [, outcome = "crash", detail = `${signal ?? code} ${said.trim()}`] = /^cap (\w+): (.*)/m.exec(said) ?? [];
      this.#ended({ outcome, detail });
    });
    this.#child = child;
    await new Promise((resolve, reject) => {
      this.#ended = ({ detail }) => reject(new Error(`the targets cannot be loaded: ${detail}`));
      child.once("message", resolve);
    });
  }

  async #stop() {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill("SIGKILL")) await once(child, "close");
  }
}
