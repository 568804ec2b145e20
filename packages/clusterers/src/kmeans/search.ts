// Lloyd's iteration stops at the first local minimum. Restarts and swaps look for a lower one.
import type { Context } from "@mlee/core-data";
import { Centres } from "../space/centres.ts";
import { type Partition, runLloyd } from "./lloyd.ts";
import { drawByMass, errorsByPoint } from "./starts.ts";

export interface SearchPlan {
  readonly restarts: number;
  readonly swaps: number;
  readonly maxIterations: number;
}

const FEWEST_RESTARTS = 3;
const MOST_RESTARTS = 50;
/** Cells compared in one pass over all points and centres, summed over the restarts. */
const RESTART_BUDGET = 1e7;

/** Many for a small table, where they cost nothing, and few for a large one. */
export function affordableRestarts(cells: number, k: number): number {
  const pass = cells * k;
  return Math.max(FEWEST_RESTARTS, Math.min(MOST_RESTARTS, Math.round(RESTART_BUDGET / pass)));
}

/** The centres with a random one moved to a point that is served badly, as in Fränti's random swap. */
function swapped({ centres, assignments }: Partition, { random }: Context): Centres | undefined {
  const point = drawByMass(errorsByPoint(centres, assignments), random);
  if (point < 0) return undefined;
  const moved = new Centres(centres.points, centres.count, centres.values);
  moved.startAtPoint(random.int(centres.count), point);
  return moved;
}

export function searchPartition(start: () => Centres, plan: SearchPlan, context: Context): Partition {
  let best = runLloyd(start(), plan.maxIterations, context.signal);
  for (let attempt = 1; attempt < plan.restarts + plan.swaps && best.centres.count > 1; attempt++) {
    const centres = attempt < plan.restarts ? start() : swapped(best, context);
    if (centres === undefined) break;
    const partition = runLloyd(centres, plan.maxIterations, context.signal);
    // The margin keeps rounding from choosing between two numberings of one partition.
    if (partition.error < best.error * (1 - 1e-10)) best = partition;
  }
  return best;
}
