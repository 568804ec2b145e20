import { constants } from "node:os";
import { note } from "../../output.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const SIGNAL_STATUS = 128;

/**
 * Runs `work` with a signal that Ctrl-C aborts. If it does, says `farewell`, sets the exit code as a shell would and
 * returns undefined. A second Ctrl-C ends the process at once, and with `waits` so does any before `listen` is called.
 */
export async function interruptibly<Result>(
  farewell: string,
  work: (signal: AbortSignal, listen: () => void) => Promise<Result>,
  { waits = false } = {},
): Promise<Result | undefined> {
  const control = new AbortController();
  const stop = (name: (typeof SIGNALS)[number]): void => {
    process.exitCode = SIGNAL_STATUS + constants.signals[name];
    control.abort();
  };
  const listen = (): void => {
    for (const name of SIGNALS) process.once(name, stop);
  };
  if (!waits) listen();
  try {
    return await work(control.signal, listen);
  } catch (error) {
    if (!control.signal.aborted) throw error;
    note(farewell);
    return undefined;
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
  }
}
