import { type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { laterSwitch, seedOption } from "../../define.ts";

const LAYERS = /^(0|([1-9]\d*|[aiot])(, *([1-9]\d*|[aiot]))*)$/;

export const MLP_OPTIONS = {
  hidden: option(
    z
      .union([z.int().min(0), z.string().regex(LAYERS)])
      .default("a")
      .describe("0, or a list separated by commas of whole numbers above 0 and the letters a, i, o and t"),
    {
      flag: "-H",
      help: "units in each hidden layer; i is the number of inputs, o of outputs, t their sum and a their mean",
    },
  ),
  learningRate: option(z.number().positive().max(1).default(0.3), { flag: "-L", help: "size of the gradient steps" }),
  momentum: option(z.number().min(0).max(1).default(0.2), {
    flag: "-M",
    help: "share of a weight's last change that is added to its next",
  }),
  epochs: option(z.int().min(1).default(500), { flag: "-N", help: "passes over the training rows" }),
  decay: option(z.boolean().default(false), {
    switches: { "-D": true },
    help: "divide the learning rate by the epoch's number",
  }),
  validationPercent: option(z.number().min(0).lt(100).default(0), {
    flag: "-V",
    help: "percentage of rows held out to choose the best epoch",
  }),
  patience: option(z.int().min(1).default(20), {
    flag: "-E",
    help: "stop after this many epochs that do not improve on the held-out rows",
  }),
  normalise: option(z.boolean().default(true), {
    switches: { "-I": false },
    help: "scale the inputs to lie from -1 to 1",
  }),
  normaliseTarget: option(z.boolean().default(true), {
    switches: { "-C": false },
    help: "scale a numeric target to lie from -1 to 1",
  }),
  restart: option(z.boolean().default(true), {
    switches: { "-R": false },
    help: "if training diverges, start again at half the learning rate",
  }),
  seed: option(z.int().default(0), { flag: "-S", help: seedOption.help }),
  // These have no defaults, for the reason that `laterSwitch` gives.
  batchSize: option(z.int().min(1).optional(), {
    help: "rows per step, 1 if not given; larger batches are shuffled for each epoch",
  }),
  optimiser: option(z.enum(["momentum", "adam"]).optional(), {
    help: "how slopes become steps; momentum if not given",
  }),
  activation: option(z.enum(["sigmoid", "relu"]).optional(), { help: "of the hidden units; sigmoid if not given" }),
  penalty: option(z.number().min(0).optional(), {
    help: "times half the squared weights and biases, is added to each batch's summed loss",
  }),
  softmax: laterSwitch("for classes, minimise the log loss of a softmax in place of the squared error of sigmoids"),
  standardise: laterSwitch("scale to mean 0 and standard deviation 1 in place of -1 to 1"),
};

export const ADAM_DEFAULTS = {
  hidden: 100,
  learningRate: 0.001,
  epochs: 200,
  batchSize: 200,
  optimiser: "adam",
  activation: "relu",
  penalty: 1e-4,
  softmax: true,
  standardise: true,
} as const;

export type MlpOptions = OptionValues<typeof MLP_OPTIONS>;

export function optimiserProblem({ optimiser, learningRate }: MlpOptions): string | undefined {
  if (optimiser !== "adam" || learningRate <= 0.1) return undefined;
  return "optimiser=adam needs a learningRate of at most 0.1; mlp-adam has the usual settings";
}

/** The number of inputs, of each hidden layer's units, and of outputs. */
export function layerSizes(hidden: MlpOptions["hidden"], inputs: number, outputs: number): number[] {
  const letters: Record<string, number> = {
    i: inputs,
    o: outputs,
    t: inputs + outputs,
    a: Math.floor((inputs + outputs) / 2),
  };
  const words = String(hidden) === "0" ? [] : String(hidden).split(/, */);
  return [inputs, ...words.map((word) => Math.max(1, letters[word] ?? Number(word))), outputs];
}
