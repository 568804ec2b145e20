// Lloyd's iteration stops at the first local minimum. Restarts and swaps look for a lower one.
import type { Context } from "@mlee/core-data";
import { Centres } from "../space/centres.ts";
import { planEffort } from "../space/effort.ts";
import type { Points } from "../space/points.ts";
import { type Partition, runLloyd } from "./lloyd.ts";
import { drawByMass, errorsByPoint } from "./starts.ts";

export interface SearchPlan {
  readonly restarts: number;
  readonly swaps: number;
  readonly maxIterations: number;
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

const BUDGET = { samplePass: 6e5, allPasses: 4e6 };

/** With the restarts and swaps that are asked for, or else as many as the size of the table allows. */
export function findPartition(
  points: Points,
  start: (among: Points) => Centres,
  { k, maxIterations, ...asked }: Pick<SearchPlan, "maxIterations"> & Partial<SearchPlan> & { readonly k: number },
  context: Context,
): Partition & { readonly restarts: number } {
  const pass = (points.values.length + points.count + points.width) * k;
  const { sample, restarts } =
    asked.restarts === undefined
      ? planEffort(points, k, { ...BUDGET, pass }, context.random)
      : { sample: points, restarts: asked.restarts };
  const plan = { restarts, swaps: asked.swaps ?? restarts - 1, maxIterations };
  const found = searchPartition(() => start(sample), plan, context);
  if (sample === points) return { ...found, restarts };
  // A sample may have fewer distinct rows than the table.
  const centres = found.centres.count < k ? start(points) : new Centres(points, k, found.centres.values);
  return { ...runLloyd(centres, maxIterations, context.signal), restarts };
}
