// One pass over the points in random order: a point within T2 of a canopy's first point joins it, any other starts one.
import { type Context, type OptionValues, option, rowNumbers } from "@mlee/core-data";
import { z } from "zod";
import { drawByMass, errorsByPoint } from "../kmeans/starts.ts";
import { COUNT } from "../shared-options.ts";
import { Centres, ROWS_PER_POLL } from "../space/centres.ts";
import { deviationsOf } from "../space/deviations.ts";
import type { Points } from "../space/points.ts";
import { Tally } from "../space/tally.ts";

export const CANOPY_OPTIONS = {
  t2: option(z.number().default(-1), {
    flag: "-t2",
    help: "the tight radius, within which a row joins a canopy; if negative, it follows from the attributes' spread",
  }),
  t1: option(z.number().default(-1.25), {
    flag: "-t1",
    help: "the loose radius, up to which a canopy covers rows; if negative, that multiple of t2",
  }),
  maxCandidates: option(COUNT.default(100), {
    flag: "-max-candidates",
    help: "maximum number of canopies held at one time",
  }),
  pruneEvery: option(COUNT.default(10_000), {
    flag: "-periodic-pruning",
    help: "number of rows between removals of canopies below minDensity",
  }),
  minDensity: option(z.number().min(0).default(2), {
    flag: "-min-density",
    help: "minimum number of rows within t2 for a canopy to be kept",
  }),
};

type Options = OptionValues<typeof CANOPY_OPTIONS> & { readonly k: number };

export interface Cover {
  /** The means and modes of the canopies, densest first. */
  readonly centres: Centres;
  readonly t1: number;
  readonly t2: number;
}

interface Canopy {
  /** Its place among the first points. */
  readonly slot: number;
  readonly members: number[];
  density: number;
}

/** Each numeric axis adds half its standard deviation times its span to the reduced radius, each nominal one 1/4. */
function radiusBySpread(points: Points): number {
  const { numericCount, low, high, squared } = points.space;
  const terms = deviationsOf(points, () => true).map((spread, axis) => spread * (squared ? high[axis] - low[axis] : 1));
  const reduced = terms.reduce((sum, term) => sum + term / 2, (points.width - numericCount) / 4);
  return squared ? Math.sqrt(reduced) : reduced;
}

/** Densest first, without the thin ones, unless they are needed to make up `minCount`. */
function pruned(canopies: readonly Canopy[], minDensity: number, minCount: number): Canopy[] {
  const sorted = canopies.toSorted((a, b) => b.density - a.density);
  return sorted.filter(({ density }, rank) => density >= minDensity || rank < minCount);
}

function findCanopies(points: Points, t2: number, options: Options, { random, signal }: Context): Canopy[] {
  const { k, maxCandidates, pruneEvery, minDensity } = options;
  const firstPoints = new Centres(points, Math.min(points.count, Math.max(k, maxCandidates)));
  const slots = [...rowNumbers(0, firstPoints.count)];
  let free = [...slots];
  let canopies: Canopy[] = [];
  for (const [seen, point] of random.shuffle(rowNumbers(0, points.count)).entries()) {
    if (seen % ROWS_PER_POLL === 0) signal.throwIfAborted();
    if (seen > 0 && seen % pruneEvery === 0) {
      canopies = pruned(canopies, minDensity, 1);
      const taken = new Set(canopies.map(({ slot }) => slot));
      free = slots.filter((slot) => !taken.has(slot));
    }
    const host = canopies.find(({ slot }) => firstPoints.distanceOf(firstPoints.reduced(point, slot)) <= t2);
    if (host !== undefined) {
      host.members.push(point);
      host.density += points.weights[point];
      continue;
    }
    const slot = free.pop();
    if (slot === undefined) continue;
    firstPoints.startAtPoint(slot, point);
    canopies.push({ slot, members: [point], density: points.weights[point] });
  }
  const kept = pruned(canopies, minDensity, Math.max(1, k));
  return k > 0 ? kept.slice(0, k) : kept;
}

/** Adds centres at random points, the likelier the worse they are served, until there are `k` or all are served. */
function madeUpTo(k: number, found: Centres, { random, signal }: Context): Centres {
  let centres = found;
  while (centres.count < Math.min(k, centres.points.count)) {
    const point = drawByMass(errorsByPoint(centres, centres.assign(signal)), random);
    if (point < 0) break;
    centres = new Centres(centres.points, centres.count + 1, centres.values);
    centres.startAtPoint(centres.count - 1, point);
  }
  return centres;
}

/** With a `k` of 0, as many canopies as there are. */
export function coverWithCanopies(points: Points, options: Options, context: Context): Cover {
  const t2 = options.t2 < 0 ? radiusBySpread(points) : options.t2;
  const t1 = Math.max(t2, options.t1 < 0 ? -options.t1 * t2 : options.t1);
  const canopies = findCanopies(points, t2, options, context);
  const tally = new Tally(points, canopies.length);
  for (const [cluster, { members }] of canopies.entries()) for (const point of members) tally.add(point, cluster, 1);
  return { centres: madeUpTo(options.k, new Centres(points, canopies.length, tally.centres()), context), t1, t2 };
}
