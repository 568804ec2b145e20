import { option } from "@mlee/core-data";
import { z } from "zod";
import { MAX_PARTS, nominal, numbered } from "./attributes.ts";
import { defineGenerator } from "./define.ts";
import { OWN_RANDOM_NUMBERS, WEKA_PACKAGE } from "./weka.ts";

/** The segments that show each digit: top, upper left, upper right, middle, lower left, lower right, bottom. */
const DIGITS = [
  "1110111",
  "0010010",
  "1011101",
  "1011011",
  "0111010",
  "1101011",
  "1101111",
  "1010010",
  "1111111",
  "1111011",
];
const SEGMENTS = 7;

function percentAsShare(text: string): string {
  const percent = text.trim() === "" ? NaN : Number(text);
  return Number.isNaN(percent) ? text : String(percent / 100);
}

/** Digits on a faulty seven-segment display, beside lights that mean nothing. */
export const led24 = defineGenerator({
  name: "led24",
  aliases: [`${WEKA_PACKAGE}.LED24`, "led", { name: "led7", defaults: () => ({ irrelevant: 0 }) }],
  summary: "Digits on a faulty seven-segment display, beside 17 lights that mean nothing",
  citation: "Breiman, Friedman, Olshen and Stone (1984). Classification and Regression Trees. Wadsworth.",
  differences: [OWN_RANDOM_NUMBERS],
  options: {
    noise: option(z.number().min(0).max(1).default(0.1), {
      flag: "-N",
      translate: percentAsShare,
      help: "the chance that a segment is wrong; -N takes it in per cent",
    }),
    irrelevant: option(z.int().min(0).max(MAX_PARTS).default(17), {
      help: "number of irrelevant attributes, which are random",
    }),
  },
  start({ noise, irrelevant }, random) {
    const target = SEGMENTS + irrelevant;
    const lit = DIGITS.map((segments) => Uint8Array.from(segments, Number));
    const lights = numbered("att", 1, target).map((name) => nominal(name, ["0", "1"]));
    return {
      attributes: [...lights, nominal("class", numbered("", 0, DIGITS.length))],
      target,
      draw(row): void {
        const digit = random.int(DIGITS.length);
        for (let at = 0; at < SEGMENTS; at++) row[at] = random.next() < noise ? 1 - lit[digit][at] : lit[digit][at];
        for (let at = SEGMENTS; at < target; at++) row[at] = random.int(2);
        row[target] = digit;
      },
    };
  },
});
