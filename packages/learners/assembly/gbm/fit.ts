// How a fit is cut into tasks, and the room that they need. Both follow from the table alone.

import { nth } from "../arrays";
import { reserve } from "../env";
import { BATCH_ROOM } from "./histograms";
import { CELL, create, Fit, Grower, Node } from "./records";
import { LABEL_ROOM } from "./search";

const MIN_SHARD_ROWS = 16_384;
const MIN_PANEL_ENTRIES = 50_000;
/** Of shards, panels, and trees that grow at once. */
const MAX_TASKS = 16;
const MAX_BYTES_OF_GROWERS: f64 = 256e6;
/** Keeping a cell of a histogram and subtracting from it costs about as much as adding so many rows to it. */
const ROWS_PER_KEPT_CELL = 4;
/** A part must have this many times `minRowsToKeep` rows, to be worth a histogram of its own. */
const PART_SURPLUS = 8;
export const ROOM = max(BATCH_ROOM, LABEL_ROOM);

export function partsFor(rowCount: i32, fit: Fit): i32 {
  return 1 << (31 - clz(max(1, min(fit.shards, rowCount / fit.minRowsToKeep / PART_SURPLUS))));
}

export function createFit(given: usize, learningRate: f64, ridge: f64, trim: f64): Fit {
  const fit = create<Fit>();
  memory.copy(changetype<usize>(fit), given, offsetof<Fit>("learningRate"));
  const table = fit.table;
  const maxLeaves = fit.maxLeaves;
  fit.learningRate = learningRate;
  fit.ridge = ridge;
  fit.trim = trim;
  const rows = <f64>table.rowCount;
  fit.minRowsToKeep = 1 + <i32>((ROWS_PER_KEPT_CELL * <f64>(table.histogramBytes / CELL)) / table.entriesPerRow);
  const histogramBytes = <f64>min(maxLeaves, table.rowCount / fit.minRowsToKeep) * <f64>table.histogramBytes;
  // Threads take whole trees where a round has several and there is room for them.
  const roomFor = <i32>(MAX_BYTES_OF_GROWERS / (25 * rows + histogramBytes));
  fit.growerCount = max(1, min(min(fit.treesPerRound, MAX_TASKS), roomFor));
  const maxTasks = fit.growerCount > 1 ? 1 : MAX_TASKS;
  fit.shards = 1 << (31 - clz(max(1, min(maxTasks, table.rowCount / MIN_SHARD_ROWS))));
  fit.panels = max(1, min(min(maxTasks, table.groupCount), <i32>((rows * table.entriesPerRow) / MIN_PANEL_ENTRIES)));
  fit.nodes = create<Node>(fit.treesPerRound * 2 * maxLeaves);
  fit.growers = create<Grower>(fit.growerCount);
  for (let index = 0; index < fit.growerCount; index++) {
    const grower = nth(fit.growers, index);
    grower.fit = fit;
    grower.derivatives = reserve(16 * (rows + 1));
    grower.totals = reserve(16 * fit.shards);
    grower.rows = reserve(8 * rows);
    grower.ranges = reserve(2 * <f64>maxLeaves * 16 * <f64>fit.shards);
    grower.histograms = reserve(histogramBytes);
    grower.benchBytes = (2 * offsetof<Node>() + ROOM + table.maxGroupBytes + 63) & ~63;
    grower.benches = reserve(<f64>max(fit.panels, fit.shards) * <f64>grower.benchBytes);
    grower.partials = reserve(<f64>partsFor(table.rowCount, fit) * <f64>table.histogramBytes);
    grower.strides = reserve(256);
    grower.spareBins = reserve(rows);
  }
  return fit;
}

export function startRound(fit: Fit, seed: u32): void {
  fit.seed = seed;
}

export function rootOf(fit: Fit, output: i32): Node {
  return nth(fit.nodes, output * 2 * fit.maxLeaves);
}

/** Whether `growTree` may be a task. A single grower shares each phase instead, and so calls the host. */
export function growsApart(fit: Fit): bool {
  return fit.growerCount > 1;
}
