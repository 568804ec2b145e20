// The best way to part the labels of a nominal attribute in two, by Gini index or squared error.
import type { Cells } from "../core/cells.ts";
import { WEIGHT_SLACK } from "../core/row-stack.ts";

export interface Subset {
  /** Those of the lighter side, so that a label unknown at the node goes with most rows. */
  readonly labels: number[];
  readonly gain: number;
}

/** The rows that have one label. */
interface LabelSums {
  readonly label: number;
  readonly weight: number;
  /** One per column of the sample. */
  readonly sums: number[];
}

/** The sums of all rows that have a label. */
interface Known {
  readonly weight: number;
  readonly totals: readonly number[];
  readonly tolerance: number;
}

const POWER_ITERATIONS = 30;

function sumByLabel(cells: Cells): LabelSums[] {
  const groups: LabelSums[] = [];
  for (let start = 0, end = 0; start < cells.count; start = end) {
    end = cells.endOfRun(start);
    const sums = new Array<number>(cells.sample.columnCount).fill(0);
    let weight = 0;
    for (let cell = start; cell < end; cell++) {
      sums[cells.columns[cell]] += cells.amounts[cell];
      weight += cells.weights[cell];
    }
    groups.push({ label: cells.codes[start], weight, sums });
  }
  return groups;
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** The direction in which the labels' class shares vary most (Coppersmith, Hong and Hosking, 1999). */
function principalDirection(groups: readonly LabelSums[], { totals, weight }: Known): number[] {
  const offsets = groups.map((group) => group.sums.map((sum, column) => sum / group.weight - totals[column] / weight));
  let direction = offsets.reduce((longest, offset) => (dot(offset, offset) > dot(longest, longest) ? offset : longest));
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    const next = direction.map(() => 0);
    for (const [at, offset] of offsets.entries()) {
      const pull = groups[at].weight * dot(offset, direction);
      for (let column = 0; column < next.length; column++) next[column] += pull * offset[column];
    }
    const length = Math.sqrt(dot(next, next));
    if (length === 0) break;
    direction = next.map((component) => component / length);
  }
  return direction;
}

/** One side of a division, to which labels come and go. */
class Side {
  weight = 0;
  private readonly sums: number[];
  private readonly known: Known;

  constructor(known: Known) {
    this.known = known;
    this.sums = new Array<number>(known.totals.length).fill(0);
  }

  add({ weight, sums }: LabelSums, sign: 1 | -1): void {
    this.weight += sign * weight;
    for (let column = 0; column < sums.length; column++) this.sums[column] += sign * sums[column];
  }

  /** 0 if either side is too light. */
  gain(minWeight: number): number {
    const { sums, weight, known } = this;
    const others = known.weight - weight;
    if (Math.min(weight, others) < minWeight - WEIGHT_SLACK) return 0;
    let distance = 0;
    for (let column = 0; column < sums.length; column++) {
      distance += (sums[column] / weight - (known.totals[column] - sums[column]) / others) ** 2;
    }
    return (distance * weight * others) / known.weight;
  }
}

interface Division {
  readonly members: readonly LabelSums[];
  readonly gain: number;
}

/** Tries every division, in the order of a Gray code, so that each step moves one label. The last label never moves. */
function bestOfAll(groups: readonly LabelSums[], known: Known, minWeight: number): Division {
  const side = new Side(known);
  const tolerance = known.tolerance;
  let best = { mask: 0, gain: 0 };
  for (let step = 1, mask = 0; step < 1 << (groups.length - 1); step++) {
    const bit = step & -step;
    mask ^= bit;
    side.add(groups[31 - Math.clz32(bit)], mask & bit ? 1 : -1);
    const gain = side.gain(minWeight);
    if (gain > best.gain + tolerance) best = { mask, gain };
  }
  return { members: groups.filter((_, at) => (best.mask >> at) & 1), gain: best.gain };
}

/** Orders the labels along a direction and tries each cut. For numbers or two classes, the best division is such a cut. */
function bestInOrder(groups: readonly LabelSums[], known: Known, minWeight: number): Division {
  const direction = known.totals.length > 2 ? principalDirection(groups, known) : [1];
  const placed = groups.map((group) => ({ group, place: dot(direction, group.sums) / group.weight }));
  const ordered = placed.sort((a, b) => a.place - b.place).map(({ group }) => group);
  const side = new Side(known);
  let best = { count: 0, gain: 0 };
  for (let count = 1; count < ordered.length; count++) {
    side.add(ordered[count - 1], 1);
    const gain = side.gain(minWeight);
    if (gain > best.gain + known.tolerance) best = { count, gain };
  }
  return { members: ordered.slice(0, best.count), gain: best.gain };
}

/** For the tabulated input. With three classes or more, all divisions are tried up to `maxExhaustive` labels. */
export function bestSubset(cells: Cells, minWeight: number, maxExhaustive: number): Subset | undefined {
  const groups = sumByLabel(cells);
  if (groups.length < 2) return undefined;
  const known = { ...cells.sums(), tolerance: cells.sample.tolerance };
  const triesAll = cells.sample.columnCount > 2 && groups.length <= maxExhaustive;
  const { members, gain } = (triesAll ? bestOfAll : bestInOrder)(groups, known, minWeight);
  if (gain === 0) return undefined;
  const chosen = new Set(members);
  const isLighter = 2 * members.reduce((sum, member) => sum + member.weight, 0) <= known.weight;
  return { labels: groups.filter((group) => chosen.has(group) === isLighter).map((group) => group.label), gain };
}
