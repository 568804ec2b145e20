import { pow } from "@mlee/core-data/math";
import { nice, tickStep, ticks } from "d3-array";
import { fixed } from "../numbers.ts";
import { widest } from "./text.ts";

/** The values along one side of a chart. */
export interface Scale {
  readonly domain: readonly [low: number, high: number];
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  /** From 0 at the low end to 1 at the high end. */
  share(value: number): number;
}

interface ScaleOptions {
  readonly isPercent?: boolean;
  /** The pixels along which the ticks' texts must fit side by side. */
  readonly room?: number;
}

function tickText(value: number, step: number, largest: number): string {
  if (value === 0) return "0";
  if (largest >= 1e10 || largest < 1e-4) return Number(value.toPrecision(12)).toExponential().replace(/^-/, "−");
  const [unit, letter] = step >= 1e5 && largest >= 1e6 ? [1e6, "M"] : step >= 1e4 ? [1e3, "k"] : [1, ""];
  return fixed(value / unit, Math.min(20, Math.max(0, -Math.floor(Math.log10(step / unit) + 1e-9)))) + letter;
}

/** The least and the greatest of the finite values, set apart if they are the same. */
function spanOf(values: readonly number[]): [number, number] {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [Math.min(...finite), Math.max(...finite)];
  if (high - low > Math.abs(high) * 1e-12) return [low, high];
  return finite.length === 0 || high === 0 ? [0, 1] : [low - Math.abs(low) / 10, high + Math.abs(high) / 10];
}

/** Covers the values, and ends at round numbers. */
export function linearScale(values: readonly number[], { isPercent, room = Infinity }: ScaleOptions = {}): Scale {
  const [low, high] = nice(...spanOf(values), 6);
  const factor = isPercent ? 100 : 1;
  const largest = factor * Math.max(-low, high);
  const share = (value: number): number => (value - low) / (high - low);
  for (let count = 5; ; count--) {
    const step = factor * tickStep(low, high, count);
    const marks = ticks(low, high, count).map((value) => ({
      value,
      text: tickText(factor * value, step, largest) + (isPercent ? "%" : ""),
    }));
    const needed = (widest(marks.map(({ text }) => text)) + 8) * (marks.length - 1);
    if (needed <= room || count === 1) return { domain: [low, high], ticks: marks, share };
  }
}

/** Covers the positive values, over at least a factor of ten. */
export function logScale(values: readonly number[]): Scale {
  const [least, most] = [Math.log10(Math.min(...values)), Math.log10(Math.max(...values))];
  const margin = Math.max(0.2, (1 - (most - least)) / 2);
  const [low, high] = [least - margin, most + margin];
  const multiples = high - low < 2.2 ? [1, 2, 5] : [1];
  const marks = [];
  for (let power = Math.floor(low); power <= high; power += Math.ceil((high - low) / 6)) {
    for (const value of multiples.map((multiple) => multiple * pow(10, power))) {
      if (value >= pow(10, low) && value <= pow(10, high))
        marks.push({ value, text: fixed(value, Math.max(0, -power)) });
    }
  }
  const share = (value: number): number => (Math.log10(value) - low) / (high - low);
  return { domain: [pow(10, low), pow(10, high)], ticks: marks, share };
}
