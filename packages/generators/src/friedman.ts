import { option } from "@mlee/core-data";
import { z } from "zod";
import { MAX_PARTS, numbered, numeric } from "./attributes.ts";
import { defineGenerator } from "./define.ts";
import { normalStream, uniform } from "./draws.ts";

interface Problem {
  /** Of the inputs that matter. */
  readonly ranges: readonly (readonly [low: number, high: number])[];
  readonly irrelevant: number;
  readonly noise: number;
  truth(x: Float64Array): number;
}

const UNIT = [0, 1] as const;
/** A series circuit's resistance, angular frequency, inductance and capacitance. */
const CIRCUIT = [[0, 100], [40 * Math.PI, 560 * Math.PI], UNIT, [1, 11]] as const;

function reactance(x: Float64Array): number {
  return x[1] * x[2] - 1 / (x[1] * x[3]);
}

// The noise of the circuit problems is about a third of the signal's standard deviation.
const PROBLEMS: readonly Problem[] = [
  {
    ranges: [UNIT, UNIT, UNIT, UNIT, UNIT],
    irrelevant: 5,
    noise: 1,
    truth: (x) => 10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * (x[2] - 0.5) ** 2 + 10 * x[3] + 5 * x[4],
  },
  { ranges: CIRCUIT, irrelevant: 0, noise: 125, truth: (x) => Math.sqrt(x[0] ** 2 + reactance(x) ** 2) },
  { ranges: CIRCUIT, irrelevant: 0, noise: 0.1, truth: (x) => Math.atan2(reactance(x), x[0]) },
];

/** Friedman's three regression problems. */
export const friedman = defineGenerator({
  name: "friedman",
  aliases: [1, 2, 3].map((problem) => ({ name: `friedman${problem}`, defaults: () => ({ problem }) })),
  summary: "Friedman's three regression problems",
  citation: "Friedman (1991). Multivariate adaptive regression splines. Annals of Statistics 19(1).",
  options: {
    problem: option(z.int().min(1).max(3).default(1), {
      help: "1: a sine, a square and two lines; 2: a circuit's impedance; 3: its phase shift",
    }),
    noise: option(z.number().min(0).optional(), {
      help: "the standard deviation of the target's noise; if not given 1, 125 or 0.1, by problem",
    }),
    irrelevant: option(z.int().min(0).max(MAX_PARTS).optional(), {
      help: "further inputs that have no effect; if not given 5 for problem 1, else none",
    }),
  },
  start(options, random) {
    const problem = PROBLEMS[options.problem - 1];
    const { noise = problem.noise, irrelevant = problem.irrelevant } = options;
    const ranges = [...problem.ranges, ...new Array<typeof UNIT>(irrelevant).fill(UNIT)];
    const target = ranges.length;
    const normal = normalStream(random);
    return {
      attributes: [...numbered("x", 1, target), "y"].map(numeric),
      target,
      draw(row): void {
        for (let at = 0; at < target; at++) row[at] = uniform(random, ranges[at][0], ranges[at][1]);
        row[target] = problem.truth(row) + noise * normal();
      },
    };
  },
});
