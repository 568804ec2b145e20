import { classesOf, type Dataset, numbersOf, type StopSignal, targetIndex, weightsOf } from "@mlee/core-data";
import { Votes } from "../core/predict.ts";
import { type RowBlock, rowBlocksOf } from "../core/row-blocks.ts";
import type { Member } from "./members.ts";

function likeliestAt({ sums, width }: Votes, row: number): number {
  let likeliest = 0;
  for (let label = 1; label < width; label++) {
    if (sums[row * width + label] > sums[row * width + likeliest]) likeliest = label;
  }
  return likeliest;
}

/** Lists the rows of a block that a member did not see, counts it among their voters, and returns how many they are. */
function listOutOfBag({ bag }: Member, { first, count }: RowBlock, rows: Int32Array, voters: Int32Array): number {
  let listed = 0;
  for (let row = first; row < first + count; row++) {
    const isOut = (~bag[row >> 3] >> (row & 7)) & 1;
    rows[listed] = row - first;
    voters[row] += isOut;
    listed += isOut;
  }
  return listed;
}

function meanLoss(votes: Votes, voters: Int32Array, train: Dataset): number | undefined {
  const isNominal = classesOf(train).length > 0;
  const targets = numbersOf(train, targetIndex(train));
  const weights = weightsOf(train);
  let loss = 0;
  let weight = 0;
  for (let row = 0; row < train.rowCount; row++) {
    if (voters[row] === 0) continue;
    const miss = isNominal
      ? Number(likeliestAt(votes, row) !== targets[row])
      : votes.sums[row] / voters[row] - targets[row];
    loss += weights[row] * miss * miss;
    weight += weights[row];
  }
  return weight > 0 ? loss / weight : undefined;
}

/**
 * The error rate, or mean squared error, when each training row is predicted by the trees that were grown without it.
 * Rows that every tree saw are left out; undefined if that is all of them.
 */
export function outOfBagError(members: readonly Member[], train: Dataset, signal: StopSignal): number | undefined {
  const votes = new Votes(train);
  const voters = new Int32Array(train.rowCount);
  for (const block of rowBlocksOf(train)) {
    const rows = new Int32Array(block.count);
    for (const member of members) {
      signal.throwIfAborted();
      votes.add(member.tree, block, rows.subarray(0, listOutOfBag(member, block, rows, voters)));
    }
  }
  return meanLoss(votes, voters, train);
}
