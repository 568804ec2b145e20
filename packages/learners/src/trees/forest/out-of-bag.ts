import { classesOf, type Dataset, numbersOf, targetIndex, weightsOf } from "@mlee/core-data";
import { Votes } from "../core/predict.ts";
import type { Member } from "./members.ts";

function likeliestAt({ sums, width }: Votes, row: number): number {
  let likeliest = 0;
  for (let label = 1; label < width; label++) {
    if (sums[row * width + label] > sums[row * width + likeliest]) likeliest = label;
  }
  return likeliest;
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

/** Predicts each training row by the trees that were grown without it. */
export class OutOfBag {
  private readonly train: Dataset;
  private readonly votes: Votes;
  private readonly voters: Int32Array;
  private readonly unseen: Int32Array;

  constructor(train: Dataset) {
    this.train = train;
    this.votes = new Votes(train);
    this.voters = new Int32Array(train.rowCount);
    this.unseen = new Int32Array(train.rowCount);
  }

  add({ tree, bag, reached }: Member): void {
    this.votes.addFrom(tree, reached, this.unseen.subarray(0, this.listUnseen(bag)));
  }

  /** The error rate, or mean squared error. Rows that every tree saw are left out; undefined if that is all of them. */
  error(): number | undefined {
    return meanLoss(this.votes, this.voters, this.train);
  }

  /** Also counts the tree among their voters. Returns how many they are. */
  private listUnseen(bag: Uint8Array): number {
    const { voters, unseen } = this;
    let count = 0;
    for (let row = 0; row < voters.length; row++) {
      const isOut = (~bag[row >> 3] >> (row & 7)) & 1;
      unseen[count] = row;
      voters[row] += isOut;
      count += isOut;
    }
    return count;
  }
}
