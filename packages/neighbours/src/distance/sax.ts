import { type Dataset, numbersOf, option } from "@mlee/core-data";
import { z } from "zod";
import type { Geometry } from "../geometry/geometry.ts";
import { densePoints, type Points } from "../geometry/points.ts";
import { defineDistance, normaliseOption } from "./contract.ts";
import { breakpointsOf, MAX_BINS, type SaxOptions, saxWord } from "./series.ts";

function placeWords(rows: Dataset, attributes: readonly number[], options: SaxOptions): Points {
  const columns = attributes.map((index) => numbersOf(rows, index));
  const words = densePoints(rows.rowCount, options.segments);
  for (let row = 0; row < rows.rowCount; row++) {
    const series = columns.map((column) => column[row]);
    words.values.set(saxWord(series, options), row * words.width);
  }
  return words;
}

function saxGeometry(attributes: readonly number[], options: SaxOptions): Geometry {
  const length = Math.max(1, attributes.length);
  const segments = Math.min(options.segments, length);
  const breakpoints = breakpointsOf(options.bins);
  return {
    // Neighbouring symbols are 0 apart, which breaks the triangle inequality.
    norm: undefined,
    place: (rows) => placeWords(rows, attributes, { ...options, segments }),
    reduced(a, i, b, j, limit): number {
      let sum = 0;
      for (let segment = 0; segment < segments && sum <= limit; segment++) {
        const first = a.values[i * segments + segment];
        const second = b.values[j * segments + segment];
        if (Math.abs(first - second) > 1) {
          sum += (breakpoints[Math.max(first, second) - 1] - breakpoints[Math.min(first, second)]) ** 2;
        }
      }
      return sum;
    },
    distanceOf: (reduced) => Math.sqrt((reduced * length) / segments),
    reducedOf: (distance) => (distance * distance * segments) / length,
  };
}

/** MINDIST between the SAX words of two rows, each read as a series. It never exceeds their Euclidean distance. */
export const sax = defineDistance({
  name: "sax",
  aliases: ["weka.core.SAXDistance"],
  summary: "The distance between the symbolic approximations of two series",
  citation:
    "J. Lin, E. Keogh, L. Wei and S. Lonardi (2007). Experiencing SAX: a novel symbolic representation of time series. Data Mining and Knowledge Discovery 15, 107-144.",
  differences: ["It takes the series themselves and makes their words, so no filter is needed first."],
  options: {
    segments: option(z.int().min(1).default(8), { help: "number of symbols in a word, up to one per attribute" }),
    bins: option(z.int().min(2).max(MAX_BINS).default(10), { help: "symbols in the alphabet" }),
    normalise: normaliseOption("bring each series to mean 0 and deviation 1"),
  },
  comparesLabels: false,
  fit: (_data, attributes) => ({ attributes }),
  geometry: ({ attributes }, options) => saxGeometry(attributes, options),
});
