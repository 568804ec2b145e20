import { numbered, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { seedOption } from "../../define.ts";
import { readNested, WEKA_KERNELS, WEKA_OPTIMISERS } from "./weka-settings.ts";

const SCALINGS = ["normalise", "standardise", "none"] as const;

export const SVM_OPTIONS = {
  cost: option(z.number().positive().default(1), {
    flag: "-C",
    help: "C, the penalty for a training error; a row's weight multiplies it",
  }),
  kernel: option(z.enum(["linear", "polynomial", "rbf"]).default("linear"), {
    help: "x.y, (x.y + constant)^degree, or exp(-gamma |x - y|^2)",
  }),
  degree: option(z.int().min(1).optional(), { help: "degree of the polynomial kernel; 2 if not given" }),
  constant: option(z.number().min(0).optional(), {
    help: "constant of the polynomial kernel; 1 if not given, and 0 leaves out the terms of lower degree",
  }),
  gamma: option(z.number().positive().optional(), {
    help: "gamma of the rbf kernel; if not given, 1 over the sum of the scaled attributes' variances",
  }),
  epsilon: option(z.number().min(0).default(0.001), {
    help: "for a numeric target, the largest error that is not penalised, in units of the scaled target",
  }),
  scaling: option(z.enum(SCALINGS).default("normalise"), {
    flag: "-N",
    translate: numbered(SCALINGS),
    help: "how the attributes and a numeric target are scaled",
  }),
  tolerance: option(z.number().positive().default(0.001), {
    flag: "-L",
    help: "tolerance of the optimality (KKT) conditions",
  }),
  calibrate: option(z.boolean().default(false), {
    switches: { "-M": true },
    help: "give probabilities by Platt scaling and pairwise coupling, not as shares of votes",
  }),
  calibrationFolds: option(z.int().min(0).default(5), {
    flag: "-V",
    translate: (text) => (text === "-1" ? "0" : text),
    help: "number of folds for calibration; 0 calibrates on the training rows",
  }),
  cacheMegabytes: option(z.number().positive().max(4096).default(200), {
    help: "memory for rows of the kernel matrix",
  }),
  seed: { ...seedOption, flag: "-W" },
  wekaKernel: option(z.string().optional(), {
    flag: "-K",
    help: "a PolyKernel or RBFKernel as Weka writes it, in place of kernel and its settings",
  }),
  wekaOptimiser: option(z.string().optional(), {
    flag: "-I",
    help: "a RegSMOImproved or RegSMO as Weka writes it; its -L and -T take the place of epsilon and tolerance",
  }),
};

export type SvmOptions = OptionValues<typeof SVM_OPTIONS>;

/** The options with Weka's nested settings worked in. */
export function resolveOptions(options: SvmOptions): SvmOptions {
  return {
    ...options,
    ...readNested(options.wekaKernel, WEKA_KERNELS),
    ...readNested(options.wekaOptimiser, WEKA_OPTIMISERS),
  };
}

/** A setting that the chosen kernel would ignore is refused. */
export function kernelProblem(options: SvmOptions): string | undefined {
  const { kernel, degree, constant, gamma, wekaKernel } = options;
  // This throws if the nested settings are wrong.
  resolveOptions(options);
  if (wekaKernel !== undefined && kernel !== "linear") return "-K and kernel both choose the kernel; keep one";
  if (gamma !== undefined && kernel !== "rbf") return "gamma needs kernel=rbf";
  if ((degree ?? constant) !== undefined && kernel !== "polynomial")
    return "degree and constant need kernel=polynomial";
  return undefined;
}
