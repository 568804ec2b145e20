import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import type { RunContext } from "./context.ts";

export interface Watchdog {
  /** Call this at each beat at which the thing is absent. */
  miss(): void;
  /** Ends the wait. Returns whether the problem had been reported. */
  found(): boolean;
}

/**
 * Waits for something that is absent: reports the problem after `quietBeats`, and ends the run after `wait` seconds.
 * It counts beats and not the time, so that a process which was suspended does not give up on waking.
 */
export function createWatchdog(context: RunContext, problem: string, advice: string, quietBeats: number): Watchdog {
  const { beat, wait, onNote, onError } = context;
  const span = countOf(wait, "second");
  let beats = 0;
  return {
    miss(): void {
      if (++beats === quietBeats) onNote(`${problem}; ${advice}. Waiting${wait === 0 ? "" : ` for up to ${span}`}.`);
      if (wait === 0 || beats <= Math.max(quietBeats, (1000 * wait) / beat)) return;
      onError(new MleeError("input", `${problem}, after ${span}; ${advice}. What was finished is kept.`));
    },
    found(): boolean {
      const wasReported = beats >= quietBeats;
      beats = 0;
      return wasReported;
    },
  };
}
