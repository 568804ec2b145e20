import { option } from "@mlee/core-data";
import { z } from "zod";

const DEFAULT_ITERATIONS = 1000;

export const DEFAULT_TOLERANCE = 1e-7;

/** For every learner that fits a logistic regression. Weka's -1, "until convergence", becomes the default. */
export const maxIterationsOption = option(z.int().min(1).default(DEFAULT_ITERATIONS), {
  flag: "-M",
  translate: (text) => (text === "-1" ? String(DEFAULT_ITERATIONS) : text),
  help: "maximum number of optimiser iterations",
});
