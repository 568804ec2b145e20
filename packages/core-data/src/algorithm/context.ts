import { createRandom, type Random } from "../random/random.ts";

/** The part of an `AbortSignal` that a synchronous loop can use. */
export interface StopSignal {
  /** Call it about every millisecond to every second of work: per tree, epoch or large node, not per cell. */
  throwIfAborted(): void;
}

/** What an algorithm gets while it works. It must take all its randomness from here. */
export interface Context {
  readonly random: Random;
  readonly signal: StopSignal;
}

/** What a caller may give. A `Context` is one too, so an algorithm can pass its own on to those that it wraps. */
export interface RunOptions {
  /** 1 if absent. */
  readonly seed?: number | string;
  /** Used in place of `seed`. */
  readonly random?: Random;
  readonly signal?: StopSignal;
}

export const NEVER_ABORTED: StopSignal = { throwIfAborted: () => undefined };

/** The context for a caller's seed and signal. */
export function createContext({ seed = 1, random, signal = NEVER_ABORTED }: RunOptions = {}): Context {
  return { random: random ?? createRandom(seed), signal };
}
