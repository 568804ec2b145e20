// What learners and filters are asked alike.
import {
  type Algorithm,
  type AlgorithmKinds,
  createRandom,
  createRegistry,
  formatSpec,
  nestedAlgorithms,
  parseSpec,
  type Random,
  type Registry,
  type RunOptions,
} from "@mlee/core-data";
import { ensure, type Rule, within } from "./check.ts";
import { ensureSame } from "./difference.ts";

/** How many rows of a batch are also tried one at a time. */
export const ROWS_TRIED_ALONE = 8;

/** The algorithm, and those that its options hold. */
export function registryOf(algorithm: Algorithm): Registry {
  return createRegistry(nestedAlgorithms(algorithm).map(({ definition }) => definition));
}

export const specRoundTrip: Rule<Algorithm> = {
  demand: "Its spec must read back as the same options, since threads, results and model files rely on it.",
  verify(algorithm: Algorithm): void {
    const kind = algorithm.definition.kind as keyof AlgorithmKinds;
    const spec = formatSpec(algorithm);
    within(`from ${spec}`, () => {
      const reread = parseSpec(registryOf(algorithm), kind, spec).algorithm;
      ensureSame("options", reread.options, algorithm.options);
    });
  },
};

/** Whether `fit` takes any random number. If so, it may fairly give another model when the table is laid out anew. */
export function drawsRandomNumbers(fit: (run: RunOptions) => unknown): boolean {
  let draws = false;
  const watched = new Proxy(createRandom(1), {
    get(random: Random, method: keyof Random): unknown {
      draws = true;
      return random[method];
    },
  });
  fit({ random: watched });
  return draws;
}

/** Aborts `work` at the first and at the last time that it asks its signal. Returns how often it asks. */
export function ensureAbortGetsThrough(work: (run: RunOptions) => unknown): number {
  const reason = new Error("aborted by the check");
  let polls = 0;
  const workUntil = (lastPoll: number): void => {
    polls = 0;
    const throwIfAborted = (): void => {
      if (++polls >= lastPoll) throw reason;
    };
    work({ signal: { throwIfAborted } });
  };
  workUntil(Infinity);
  const total = polls;
  for (const lastPoll of total === 0 ? [] : new Set([1, total])) {
    let thrown: unknown;
    try {
      workUntil(lastPoll);
    } catch (error) {
      thrown = error;
    }
    // Work that is cached, such as sorting the table, asks the signal only the first time.
    if (polls < lastPoll) continue;
    ensure(thrown === reason, "it caught what signal.throwIfAborted() threw, and did not throw it on");
  }
  return total;
}
