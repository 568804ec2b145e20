import { type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { seedOption } from "../../define.ts";
import { maxIterationsOption } from "../logistic/options.ts";

export const RBF_OPTIONS = {
  centres: option(z.int().min(1).optional(), {
    flag: "-B",
    help: "units for each class, or in all for a numeric target; if not given, the root of the number of rows, up to 60 in all",
  }),
  shape: option(z.enum(["spherical", "mixture"]).default("spherical"), {
    help: "spherical: Gaussians of one width; mixture: each cluster's own normal density, normalised to sum to 1",
  }),
  width: option(z.number().positive().default(1), {
    help: "multiplies the units' standard deviation: the data's distance from its centre, or a cluster's own",
  }),
  minDeviation: option(z.number().min(1e-10).default(0.1), {
    flag: "-W",
    help: "minimum standard deviation of a unit, in scaled values",
  }),
  ridge: option(z.number().min(0).default(0.01), { flag: "-R", help: "penalty on the squared output weights" }),
  maxIterations: maxIterationsOption,
  seed: seedOption,
};

export type RbfOptions = OptionValues<typeof RBF_OPTIONS>;
