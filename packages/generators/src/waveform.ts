import { option } from "@mlee/core-data";
import { z } from "zod";
import { MAX_PARTS, nominal, numbered, numeric } from "./attributes.ts";
import { defineGenerator } from "./define.ts";
import { normalStream } from "./draws.ts";

const POINTS = 21;
const HEIGHT = 6;
/** For each class, the points, counted from 1, at which its two triangles peak. */
const PEAKS = [
  [7, 15],
  [7, 11],
  [11, 15],
];

function triangle(peak: number): Float64Array {
  return Float64Array.from({ length: POINTS }, (_, at) => Math.max(0, HEIGHT - Math.abs(at + 1 - peak)));
}

/** Noisy mixtures of two of three triangular waves. */
export const waveform = defineGenerator({
  name: "waveform",
  aliases: ["waveform21", { name: "waveform40", defaults: () => ({ irrelevant: 19 }) }],
  summary: "Noisy mixtures of two of three triangular waves",
  citation: "Breiman, Friedman, Olshen and Stone (1984). Classification and Regression Trees. Wadsworth.",
  options: {
    irrelevant: option(z.int().min(0).max(MAX_PARTS).default(0), {
      help: "attributes of pure noise after the 21; waveform40 has 19",
    }),
  },
  start({ irrelevant }, random) {
    const target = POINTS + irrelevant;
    const waves = PEAKS.map((peaks) => peaks.map(triangle));
    const normal = normalStream(random);
    return {
      attributes: [...numbered("x", 1, target).map(numeric), nominal("class", numbered("", 0, PEAKS.length))],
      target,
      draw(row): void {
        const label = random.int(PEAKS.length);
        const [first, second] = waves[label];
        const share = random.next();
        for (let at = 0; at < POINTS; at++) row[at] = share * first[at] + (1 - share) * second[at] + normal();
        for (let at = POINTS; at < target; at++) row[at] = normal();
        row[target] = label;
      },
    };
  },
});
