import { option } from "@mlee/core-data";
import { dot, pow, squaredDistance } from "@mlee/core-data/math";
import { z } from "zod";
import { type Choice, choice, nestedSpec } from "../compose/nested-spec.ts";
import { switchOption } from "../shared/options.ts";

/** `factor` multiplies the gamma of a kernel that has one. */
export type Kernel = (a: Float64Array, b: Float64Array, factor: number) => number;

const WEKA = "weka.classifiers.functions.supportVector";

function kernelChoices(): Choice<Kernel>[] {
  const positive = z.number().positive();
  // The size of Weka's cache cannot change a result.
  const flags = { "-C": { only: /^-?\d+$/ } };
  const lowerOrder = switchOption("add 1 to the dot product", "-L");
  const exponent = { flag: "-E", help: "the power of the dot product" };
  return [
    choice(
      {
        name: "polynomial",
        aliases: [`${WEKA}.PolyKernel`],
        flags,
        options: { exponent: option(positive.default(1), exponent), lowerOrder },
      },
      (options): Kernel =>
        (a, b) =>
          pow(dot(a, b) + Number(options.lowerOrder), options.exponent),
    ),
    choice(
      {
        name: "cosine",
        aliases: [`${WEKA}.NormalizedPolyKernel`],
        flags,
        options: { exponent: option(positive.default(2), exponent), lowerOrder },
      },
      (options): Kernel =>
        (a, b) => {
          const constant = Number(options.lowerOrder);
          const lengths = Math.sqrt((dot(a, a) + constant) * (dot(b, b) + constant));
          return lengths === 0 ? 0 : pow((dot(a, b) + constant) / lengths, options.exponent);
        },
    ),
    choice(
      {
        name: "rbf",
        aliases: [`${WEKA}.RBFKernel`],
        flags,
        options: { gamma: option(positive.default(0.01), { flag: "-G", help: "rate of decay with distance" }) },
      },
      ({ gamma }): Kernel =>
        (a, b, factor) =>
          Math.exp(-gamma * factor * squaredDistance(a, b)),
    ),
    choice(
      {
        name: "puk",
        aliases: [`${WEKA}.Puk`],
        flags,
        options: {
          omega: option(positive.default(1), { flag: "-O", help: "the shape of the tail" }),
          sigma: option(positive.default(1), { flag: "-S", help: "the width at half height" }),
        },
      },
      // The Pearson VII function, as in Üstün, Melssen and Buydens (2006).
      ({ omega, sigma }): Kernel => {
        const steepness = (4 * (pow(2, 1 / omega) - 1)) / sigma ** 2;
        return (a, b) => pow(1 + steepness * squaredDistance(a, b), -omega);
      },
    ),
  ];
}

export const KERNELS = nestedSpec("kernel", kernelChoices);
