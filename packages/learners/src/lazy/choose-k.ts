import type { StopSignal } from "@mlee/core-data";
import { largestOf } from "@mlee/core-data/math";
import type { IndexState } from "@mlee/neighbours";
import { Ballot } from "./ballot.ts";
import { forEachNeighbourhood, type SearchChoice } from "./memory.ts";

interface Trial extends SearchChoice {
  /** The largest to try. */
  readonly k: number;
  readonly loss: "absolute" | "squared";
}

function lossOf(prediction: Float64Array, actual: number, isNominal: boolean, loss: Trial["loss"]): number {
  if (!isNominal) return loss === "squared" ? (prediction[0] - actual) ** 2 : Math.abs(prediction[0] - actual);
  return largestOf(prediction) === actual ? 0 : 1;
}

/** The k with the least leave-one-out loss on the training rows; the smallest of equals. One search serves all k. */
export function chooseK(
  memory: IndexState,
  trial: Trial,
  weightAt: (distance: number) => number,
  signal: StopSignal,
): number {
  const { data } = memory;
  const ballot = new Ballot(data);
  const prediction = new Float64Array(ballot.width);
  const losses = new Float64Array(Math.max(1, Math.min(trial.k, data.rowCount - 1)));
  forEachNeighbourhood(
    memory,
    trial,
    data,
    { k: losses.length, signal, leaveOneOut: true },
    (row, found, start, end) => {
      if (start === end) return;
      ballot.clear();
      let counted = start;
      for (let k = 1; k <= losses.length; k++) {
        let next = Math.max(counted, Math.min(end, start + k));
        while (next < end && found.distances[next] === found.distances[next - 1]) next++;
        ballot.add(found, counted, next, weightAt);
        counted = next;
        ballot.write(prediction, 0);
        const loss = lossOf(prediction, ballot.targets[row], ballot.classCount > 0, trial.loss);
        losses[k - 1] += loss * (data.weights?.[row] ?? 1);
      }
    },
  );
  return 1 + losses.reduce((best, loss, at) => (loss < losses[best] ? at : best), 0);
}
