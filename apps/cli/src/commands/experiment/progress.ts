import { countOf } from "@mlee/core-data";
import { foldName } from "@mlee/results";
import type { Progress } from "@mlee/runner";
import { note } from "../../output.ts";

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
const QUIET_LINE_MS = 10_000;
const CLEAR_LINE = "\r\x1b[K";

function clockTime(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const shown = parts[0] > 0 ? parts : parts.slice(1);
  return shown.map((part, at) => (at === 0 ? part : String(part).padStart(2, "0"))).join(":");
}

/** A bar on a terminal; elsewhere a line now and then. Each learner's first failure is said as it happens. */
export class ProgressDisplay {
  readonly #hasBar = process.stderr.isTTY && process.env.TERM !== "dumb";
  readonly #start = performance.now();
  readonly #timer = setInterval(() => this.#show(), this.#hasBar ? REDRAW_MS : QUIET_LINE_MS).unref();
  readonly #failedLearners = new Set<string>();
  #progress: Progress | undefined;
  #doneAtLastLine = 0;

  update(progress: Progress): void {
    this.#progress = progress;
    const { last, kept, total } = progress;
    if (last === undefined) {
      const earlier = `${countOf(kept, "task")} ${kept === 1 ? "was" : "were"} done before`;
      if (kept > 0)
        this.say(
          `${earlier}; ${total === 0 ? "nothing is left to run (-o starts afresh)" : `running the other ${total}`}`,
        );
    } else if (last.status === "failed" || last.status === "timeout") {
      const learner = `${last.experiment}: ${last.label}`;
      if (!this.#failedLearners.has(learner))
        this.say(`${learner}, fold ${foldName(last)}: ${last.status}: ${last.reason}`);
      this.#failedLearners.add(learner);
    }
  }

  /** A line above the bar. */
  say(text: string): void {
    if (this.#hasBar) process.stderr.write(CLEAR_LINE);
    note(text);
  }

  #show(): void {
    if (this.#progress === undefined || this.#progress.total === 0) return;
    const { done, total } = this.#progress;
    const elapsed = performance.now() - this.#start;
    const left = done === 0 || done === total ? "" : `, about ${clockTime((elapsed * (total - done)) / done)} left`;
    const text = `${done} of ${countOf(total, "task")} in ${clockTime(elapsed)}${left}`;
    if (this.#hasBar) {
      const bar = "█".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "░");
      process.stderr.write(CLEAR_LINE + `${bar} ${text}`.slice(0, (process.stderr.columns || 80) - 1));
    } else if (done > this.#doneAtLastLine) {
      this.#doneAtLastLine = done;
      note(text);
    }
  }

  end(): void {
    clearInterval(this.#timer);
    if (this.#hasBar) process.stderr.write(CLEAR_LINE);
  }
}
