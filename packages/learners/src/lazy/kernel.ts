import { type Dataset, type OptionValues, option, type Schema, type StopSignal } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import type { IndexState } from "@mlee/neighbours";
import { z } from "zod";
import { defineBuiltIn, tableCapabilities } from "../define.ts";
import { Ballot } from "./ballot.ts";
import { checkSearchChoice, describeDistance, forEachNeighbourhood, memorise, SEARCH_OPTIONS } from "./memory.ts";

const OPTIONS = {
  k: option(z.int().min(1).default(10), { help: "number of neighbours, plus any that tie with the last" }),
  bandwidth: option(z.number().positive().default(0.5), {
    help: "the width of the kernel, as a share of the distance to the last neighbour",
  }),
  ...SEARCH_OPTIONS,
};

type KernelOptions = OptionValues<typeof OPTIONS>;

interface KernelState {
  readonly memory: IndexState;
}

/**
 * exp(-(distance / width)^2) over the same for the nearest neighbour. The factor cancels in the mean, and keeps a
 * narrow kernel from underflowing.
 */
function gaussianWeights(nearest: number, width: number): (distance: number) => number {
  return (distance) => {
    if (distance === nearest) return 1;
    return Math.exp(((nearest - distance) / width) * ((nearest + distance) / width)) || 0;
  };
}

function predict({ memory }: KernelState, rows: Dataset, options: KernelOptions, signal: StopSignal): Float64Array {
  const ballot = new Ballot(memory.data);
  const predictions = new Float64Array(rows.rowCount);
  forEachNeighbourhood(memory, options, rows, { k: options.k, signal }, (row, found, start, end) => {
    const { distances } = found;
    ballot.clear();
    ballot.add(found, start, end, gaussianWeights(distances[start], options.bandwidth * distances[end - 1]));
    ballot.write(predictions, row);
  });
  return predictions;
}

function describe({ memory }: KernelState, _schema: Schema, options: KernelOptions): string {
  return [
    `Kernel regression on ${countOf(memory.data.rowCount, "row")}`,
    "",
    `Neighbours: ${options.k}`,
    `Weights:    exp(-(distance / h)^2), where h is ${options.bandwidth} times the distance to the last neighbour`,
    `Distance:   ${describeDistance(options)}`,
  ].join("\n");
}

/** Nadaraya-Watson regression over the nearest rows. The kernel narrows where the rows are dense. */
export const kernel = defineBuiltIn({
  name: "kernel",
  summary: "Kernel regression: a mean of the nearest rows that weighs them by their distance",
  citation:
    "E. A. Nadaraya (1964). On estimating regression. Theory of Probability and its Applications 9, 141-142. L. Torgo (1999). Inductive Learning of Tree-based Regression Models. PhD thesis, University of Porto.",
  options: OPTIONS,
  check: checkSearchChoice,
  capabilities: tableCapabilities("numeric", "date"),
  fit: (train, options, { signal }) => ({ memory: memorise(train, options, signal) }),
  predict,
  describe,
});
