import { type Context, MleeError, rowNumbers } from "@mlee/core-data";
import { Backpropagation, type Examples } from "./backpropagation.ts";
import { type Network, randomNetwork, weightCount } from "./network.ts";
import type { MlpOptions } from "./options.ts";

export interface TrainedNetwork {
  readonly network: Network;
  /** The epochs that led to its weights. */
  readonly epochs: number;
}

/** Weight updates between two looks at the signal. */
const UPDATES_PER_CHECK = 1e7;
const MAX_RESTARTS = 60;
/** An error this many times that of the untrained network means that the weights are running away. */
const DIVERGED = 1e6;

/** undefined if the training diverges. */
function trainOnce(
  network: Network,
  examples: Examples,
  order: Int32Array,
  options: MlpOptions,
  { random, signal }: Context,
): TrainedNetwork | undefined {
  const heldOut = order.subarray(0, Math.floor((order.length * options.validationPercent) / 100));
  const rows = order.subarray(heldOut.length);
  const { batchSize = 1 } = options;
  const rowsPerCheck = batchSize * Math.ceil(UPDATES_PER_CHECK / (batchSize * weightCount(network.sizes)));
  const descent = new Backpropagation(network, examples, options);
  const maxError = DIVERGED * (descent.run(rows) + rows.length);
  let best = { network, epochs: options.epochs };
  let minError = Infinity;
  for (let epoch = 1; epoch <= options.epochs && epoch - best.epochs <= options.patience; epoch++) {
    const rate = options.decay ? options.learningRate / epoch : options.learningRate;
    if (batchSize > 1) random.shuffle(rows);
    for (let start = 0; start < rows.length; start += rowsPerCheck) {
      signal.throwIfAborted();
      if (!(descent.run(rows.subarray(start, start + rowsPerCheck), rate) < maxError)) return undefined;
    }
    const error = heldOut.length > 0 ? descent.run(heldOut) : Infinity;
    if (error < minError) {
      minError = error;
      best = { network: descent.network(), epochs: epoch };
    }
  }
  return heldOut.length > 0 ? best : { ...best, network: descent.network() };
}

/** Training that diverges starts afresh at half the rate, if the options allow. */
export function trainNetwork(
  shape: Omit<Network, "layers">,
  examples: Examples,
  options: MlpOptions,
  { random, signal }: Context,
): TrainedNetwork {
  const order = random.shuffle(rowNumbers(0, examples.targets.length));
  for (let restarts = 0; restarts <= (options.restart ? MAX_RESTARTS : 0); restarts++) {
    const network = randomNetwork(shape, random);
    const learningRate = options.learningRate / 2 ** restarts;
    const trained = trainOnce(network, examples, order, { ...options, learningRate }, { random, signal });
    if (trained !== undefined) return trained;
  }
  throw new MleeError(
    "unsupported",
    "mlp diverges on this data; lower learningRate or momentum, and normalise the attributes and the target",
  );
}
