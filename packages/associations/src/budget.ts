import { MleeError, type StopSignal } from "@mlee/core-data";
import type { SearchOptions } from "./options.ts";

const STEPS_BETWEEN_CHECKS = 2_000_000;

/** The limits of one search. They count work and not time, so a search ends alike on every machine. */
export class Budget {
  /** Where the search is, for messages. */
  stage = "";
  readonly #name: string;
  readonly #options: SearchOptions;
  readonly #signal: StopSignal;
  #steps = 0;
  #nextCheck = 0;

  constructor(name: string, options: SearchOptions, signal: StopSignal) {
    this.#name = name;
    this.#options = options;
    this.#signal = signal;
  }

  /** A step is about the work of counting one word of bits: a nanosecond or two. */
  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps < this.#nextCheck) return;
    const { maxWork } = this.#options;
    this.#nextCheck = Math.min(this.#steps + STEPS_BETWEEN_CHECKS, maxWork * 1e6);
    this.#signal.throwIfAborted();
    if (this.#steps > maxWork * 1e6) throw this.#stop("maxWork", "million steps");
  }

  checkItemSets(count: number): void {
    if (count > this.#options.maxItemSets) throw this.#stop("maxItemSets", "frequent item sets");
  }

  checkListed(count: number, what: "rules" | "item sets"): void {
    if (count > this.#options.maxListed) throw this.#stop("maxListed", `${what} to list`);
  }

  #stop(limit: "maxWork" | "maxItemSets" | "maxListed", unit: string): MleeError {
    const where = `stopped at the limit of ${this.#options[limit]} ${unit}, ${this.stage}`;
    const narrower = "a higher minSupport, with maxItems=3, or without attributes that hardly vary";
    return new MleeError("usage", `${this.#name}: ${where}; raise ${limit}, or search less: with ${narrower}`);
  }
}
