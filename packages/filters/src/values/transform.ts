import { type Dataset, option } from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { roundToEven } from "../expressions/operations.ts";
import { chooseAttributes, NUMERIC } from "../shared/choose.ts";
import { INCLUDE_TARGET, rangeOptions, UNSUPERVISED } from "../shared/options.ts";
import { changeNumbers, finiteOrMissing } from "./numbers.ts";

/** Under their names in Java's Math, which Weka calls. */
const FUNCTIONS = {
  abs: Math.abs,
  acos: Math.acos,
  asin: Math.asin,
  atan: Math.atan,
  cbrt: Math.cbrt,
  ceil: Math.ceil,
  cos: Math.cos,
  cosh: Math.cosh,
  exp: Math.exp,
  expm1: Math.expm1,
  floor: Math.floor,
  log: Math.log,
  log10: Math.log10,
  log1p: Math.log1p,
  log2: Math.log2,
  rint: roundToEven,
  round: Math.round,
  signum: Math.sign,
  sin: Math.sin,
  sinh: Math.sinh,
  sqrt: Math.sqrt,
  tan: Math.tan,
  tanh: Math.tanh,
  toDegrees: (radians: number): number => (radians * 180) / Math.PI,
  toRadians: (degrees: number): number => (degrees * Math.PI) / 180,
};

const NAMES = Object.keys(FUNCTIONS) as (keyof typeof FUNCTIONS)[];

/** Applies a function of one number to each cell. A result that is not finite, such as the log of 0, is missing. */
export const transform = defineBuiltIn({
  name: "transform",
  aliases: [{ name: `${UNSUPERVISED}.NumericTransform`, defaults: () => ({ attributes: "", includeTarget: true }) }],
  summary: "Applies a function, such as log or sqrt, to numeric attributes",
  differences: ["Only functions of Java's Math are offered, not those of any class."],
  options: {
    ...rangeOptions("transform"),
    includeTarget: INCLUDE_TARGET,
    function: option(z.enum(NAMES).default("abs"), { flag: "-M", help: "the function" }),
  },
  flags: { "-C": { only: ["java.lang.Math", "java.lang.StrictMath"] } },
  streams: true,
  fit: (train, range) => chooseAttributes("transform", train, range, NUMERIC),
  apply(indices, rows, options): Dataset {
    const change = FUNCTIONS[options.function];
    return changeNumbers(rows, indices, () => (value) => finiteOrMissing(change(value)));
  },
});
