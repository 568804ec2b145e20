import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";

export interface WatchdogOptions {
  /** What is wrong, as in "Redis does not answer". */
  readonly problem: string;
  readonly advice: string;
  /** The problem is reported after this many beats. */
  readonly quietBeats: number;
  /** In milliseconds. */
  readonly beat: number;
  /** In seconds; 0 for ever. */
  readonly wait: number;
  readonly onNote: (message: string) => void;
}

/**
 * Waits for something that is absent: reports it after a few beats, and gives up after `wait` seconds.
 * It counts beats and not the time, so that a process which was suspended does not give up on waking.
 */
export class Watchdog {
  readonly #options: WatchdogOptions;
  #beats = 0;

  constructor(options: WatchdogOptions) {
    this.#options = options;
  }

  /** Call this at each beat at which it is absent. Once the wait is over, returns the error that ends the run. */
  miss(): MleeError | undefined {
    const { problem, advice, quietBeats, beat, wait, onNote } = this.#options;
    const span = countOf(wait, "second");
    if (++this.#beats === quietBeats)
      onNote(`${problem}; ${advice}. Waiting${wait === 0 ? "" : ` for up to ${span}`}.`);
    if (wait === 0 || this.#beats <= Math.max(quietBeats, (1000 * wait) / beat)) return undefined;
    return new MleeError("input", `${problem}, after ${span}; ${advice}. What was finished is kept.`);
  }

  /** Resets the wait. Returns whether the problem had been reported. */
  found(): boolean {
    const wasReported = this.#beats >= this.#options.quietBeats;
    this.#beats = 0;
    return wasReported;
  }
}
