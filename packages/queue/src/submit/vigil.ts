import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";

export interface VigilOptions {
  /** What is wrong, as in "Redis does not answer". */
  readonly problem: string;
  readonly advice: string;
  /** After so many beats it is said. */
  readonly quietBeats: number;
  /** In milliseconds. */
  readonly beat: number;
  /** In seconds; 0 for ever. */
  readonly wait: number;
  readonly onNote: (message: string) => void;
}

/**
 * Waits for something that is absent: says so soon, and gives up in the end.
 * It counts beats and not the time, so that a process which was suspended does not give up on waking.
 */
export class Vigil {
  readonly #options: VigilOptions;
  #beats = 0;

  constructor(options: VigilOptions) {
    this.#options = options;
  }

  /** To be called at each beat at which it is absent. Gives the error that ends the run, once it is time for that. */
  miss(): MleeError | undefined {
    const { problem, advice, quietBeats, beat, wait, onNote } = this.#options;
    const span = countOf(wait, "second");
    if (++this.#beats === quietBeats)
      onNote(`${problem}; ${advice}. Waiting${wait === 0 ? "" : ` for up to ${span}`}.`);
    if (wait === 0 || this.#beats <= Math.max(quietBeats, (1000 * wait) / beat)) return undefined;
    return new MleeError("input", `${problem}, after ${span}; ${advice}. What was finished is kept.`);
  }

  /** Whether its absence had been said. */
  found(): boolean {
    const wasSaid = this.#beats >= this.#options.quietBeats;
    this.#beats = 0;
    return wasSaid;
  }
}
