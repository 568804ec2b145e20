import { setImmediate as nextTurn } from "node:timers/promises";
import type { Dataset } from "@mlee/core-data";
import { messageOf } from "@mlee/core-data";
import type { ExperimentStore } from "@mlee/results/store";
import type { Plan } from "../plan/plan.ts";

/** Describes a table for its .dct file. `dctWriter` of @mlee/meta is one. */
export interface Characteriser {
  linesOf(data: Dataset, seed: number | "norand"): readonly (readonly [key: string, value: string | number])[];
}

/** The characteristics are an extra, so whatever goes wrong with them is only noted. */
export async function recordCharacteristics(
  plan: Plan,
  store: ExperimentStore,
  characteriser: Characteriser | undefined,
  onNote: (message: string) => void,
): Promise<void> {
  if (characteriser === undefined) return;
  // Lets the executor hand out its jobs before this thread gets busy.
  await nextTurn();
  try {
    if (store.hasCharacteristics()) return;
    store.recordCharacteristics(characteriser.linesOf(plan.data, plan.seed));
  } catch (error) {
    onNote(`${plan.name}: the data characteristics were not written, but the run goes on: ${messageOf(error)}`);
  }
}
