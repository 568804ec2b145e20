import { type Context, type Random, rowNumbers } from "@mlee/core-data";
import type { CodedTable } from "../trees/core/coded-table.ts";
import { assignFolds } from "../trees/core/holdout.ts";
import { BinnedTable } from "./binned-table.ts";
import { Grower } from "./grower.ts";
import type { Loss } from "./losses.ts";
import { type GbmOptions, MANY_ROWS } from "./options.ts";
import { RowChoice } from "./row-choice.ts";
import { MIN_HESSIAN, type Split } from "./split-finder.ts";

/** A leaf with its step, or a test with the position of its left child in the same tree. */
export type FittedNode = number | { readonly split: Split; readonly left: number };

export interface Boosted {
  readonly trees: readonly (readonly FittedNode[])[];
  /** With early stopping, the mean loss of the held-out rows. */
  readonly heldLoss: number | undefined;
}

/** A held-out loss must fall by this share to count as lower. */
const MIN_PROGRESS = 1e-7;

function holdOutRows(table: CodedTable, options: GbmOptions, random: Random): [growing: Int32Array, held: Int32Array] {
  const { earlyStopping, folds } = options;
  const all = rowNumbers(0, table.rowCount);
  const stops = earlyStopping === "auto" ? table.rowCount > MANY_ROWS : earlyStopping === "on";
  if (!stops) return [all, new Int32Array(0)];
  // The last fold is the last to fill, so some row is always left to grow on.
  const foldOfRow = assignFolds(table, folds, random.derive("holdout"));
  return [all.filter((row) => foldOfRow[row] < folds - 1), all.filter((row) => foldOfRow[row] === folds - 1)];
}

/** Fits trees to the derivatives of the loss, round after round. Each leaf takes a share of its Newton step. */
export function boost(table: CodedTable, loss: Loss, options: GbmOptions, { random, signal }: Context): Boosted {
  const { rowCount } = table;
  const { learningRate, ridge, patience } = options;
  const binned = new BinnedTable(table, options, signal);
  const { loops } = binned;
  const grower = new Grower(binned, rowCount, options);
  const [growing, held] = holdOutRows(table, options, random);
  const trim = table.classCount > 0 ? options.trim : 0;
  const choice = new RowChoice(loops, growing, held, trim, options.maxLeaves * options.minLeaf);
  const derivatives = { gradients: loops.space.floats(rowCount), hessians: loops.space.floats(rowCount) };

  const addTree = (output: number): FittedNode[] => {
    signal.throwIfAborted();
    loss.derive(output, derivatives);
    const chosen = choice.choose(derivatives);
    return grower.grow(chosen.rows, chosen.followers, derivatives).map(({ split, left, sums, rows, followers }) => {
      if (split !== undefined && left > 0) return { split, left };
      const newton = -sums.gradient / Math.max(sums.hessian + ridge, MIN_HESSIAN);
      const step = learningRate * Math.max(-loss.maxStep, Math.min(loss.maxStep, newton));
      loss.add(output, rows, step);
      loss.add(output, followers, step);
      return step;
    });
  };

  const rounds: FittedNode[][][] = [];
  let heldLoss = held.length > 0 ? loss.mean(held) : undefined;
  let kept = 0;
  while (rounds.length < options.rounds && rounds.length - kept < patience) {
    rounds.push(loss.outputs.map(addTree));
    loss.endRound();
    if (heldLoss !== undefined) {
      const current = loss.mean(held);
      if (!(current < heldLoss * (1 - MIN_PROGRESS))) continue;
      heldLoss = current;
    }
    kept = rounds.length;
  }
  return { trees: rounds.slice(0, kept).flat(), heldLoss };
}
