import { type Context, MleeError, type StopSignal } from "@mlee/core-data";
import { Backpropagation, type Examples } from "./backpropagation.ts";
import { type Network, randomNetwork, weightCount } from "./network.ts";

export interface Schedule {
  readonly learningRate: number;
  readonly momentum: number;
  readonly epochs: number;
  readonly decay: boolean;
  readonly validationPercent: number;
  readonly patience: number;
  readonly restart: boolean;
}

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
  schedule: Schedule,
  signal: StopSignal,
): TrainedNetwork | undefined {
  const heldOut = order.subarray(0, Math.floor((order.length * schedule.validationPercent) / 100));
  const rows = order.subarray(heldOut.length);
  const rowsPerCheck = Math.ceil(UPDATES_PER_CHECK / weightCount(network.sizes));
  const descent = new Backpropagation(network, examples);
  const mostError = DIVERGED * (descent.error(rows) + rows.length);
  let best = { network, epochs: schedule.epochs };
  let leastError = Infinity;
  for (let epoch = 1; epoch <= schedule.epochs && epoch - best.epochs <= schedule.patience; epoch++) {
    const rate = schedule.decay ? schedule.learningRate / epoch : schedule.learningRate;
    for (let start = 0; start < rows.length; start += rowsPerCheck) {
      signal.throwIfAborted();
      if (!(descent.learn(rows.subarray(start, start + rowsPerCheck), rate, schedule.momentum) < mostError))
        return undefined;
    }
    const error = heldOut.length > 0 ? descent.error(heldOut) : Infinity;
    if (error < leastError) {
      leastError = error;
      best = { network: { ...network, layers: network.layers.map((weights) => weights.slice()) }, epochs: epoch };
    }
  }
  return best;
}

/** The rows are shuffled once. Training that diverges starts afresh at half the rate, if the schedule allows. */
export function trainNetwork(
  shape: Omit<Network, "layers">,
  examples: Examples,
  schedule: Schedule,
  { random, signal }: Context,
): TrainedNetwork {
  const order = random.shuffle(new Int32Array(examples.targets.length).map((_, row) => row));
  for (let restarts = 0; restarts <= (schedule.restart ? MAX_RESTARTS : 0); restarts++) {
    const network = randomNetwork(shape.sizes, shape.linearOutput, random);
    const learningRate = schedule.learningRate / 2 ** restarts;
    const trained = trainOnce(network, examples, order, { ...schedule, learningRate }, signal);
    if (trained !== undefined) return trained;
  }
  throw new MleeError(
    "unsupported",
    "mlp diverges on this data; lower learningRate or momentum, and normalise the attributes and the target",
  );
}
