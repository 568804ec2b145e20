import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { criticalDifferenceChart } from "../../src/charts/critical-difference.ts";
import * as charts from "../../src/charts/index.ts";
import { foldChart, intervalChart } from "../../src/charts/standings.ts";
import { timeChart } from "../../src/charts/time.ts";
import { placeLabels } from "../../src/drawing/place-labels.ts";
import { noisyClasses, scoredOf } from "../predictions.ts";

const names = (count) => Array.from({ length: count }, (_, code) => `c${code}`);
const expectFinite = ({ svg }) => expect(svg).not.toMatch(/NaN|Infinity|undefined/);
const textsIn = (svg) => [...svg.matchAll(/<text x="([\d.]+)" y="([\d.]+)"[^>]*>([^<]*)/g)];

/** Where a tick of the horizontal axis stands. */
const tickX = (svg, text) => Number(textsIn(svg).find((found) => found[3] === text)[1]);

it("imports no Node module for the browser", () => {
  const packages = new Set();
  const visit = (url) => {
    for (const [, name] of readFileSync(url, "utf8").matchAll(/from "([^"]+)"/g)) {
      if (name.startsWith(".")) visit(new URL(name, url));
      else packages.add(name);
    }
  };
  visit(new URL("../../src/charts/index.ts", import.meta.url));
  expect([...packages].sort()).toEqual([
    "@mlee/core-data/math",
    "@mlee/core-data/text",
    "@mlee/evaluation",
    "d3-array",
    "simplify-js",
  ]);
});

it("draws a perfect ROC curve through the top left corner", () => {
  const scored = { ...scoredOf(2, [0, 1], [0, 1]), probabilities: Float64Array.of(0.9, 0.1, 0.2, 0.8) };
  const { svg, description } = charts.rocChart([{ label: "a", curves: charts.summariseCurves(scored).perClass[1] }]);
  const [[x0, y0], [x1, y1], [x2, y2]] = /points="([^"]+)"/
    .exec(svg)[1]
    .split(" ")
    .map((point) => point.split(",").map(Number));
  expect([x0, x1, x2, y2]).toEqual([tickX(svg, "0"), x0, tickX(svg, "1.0"), y1]);
  expect(y1).toBeLessThan(y0);
  expect(description).toContain("a: area 1.000");
});

it("puts a mistake in the row of its true class and the column of the predicted one", () => {
  const confusion = charts.summariseConfusion(scoredOf(3, [0, 2], [2, 2], [7, 5]));
  const { svg, description } = charts.confusionChart(confusion, ["cat", "unseen", "dog"]);
  const places = (text) => textsIn(svg).filter((found) => found[3] === text);
  const [[dogColumn], [, catRow], [mistake]] = ["dog", "cat", "7"].map(places);
  expect([mistake[1], mistake[2]]).toEqual([dogColumn[1], catRow[2]]);
  expect(svg).not.toContain("unseen");
  expect(description).toContain("cat taken for dog, 7");
});

it("lists the frequent mistakes in place of a matrix of 200 classes", () => {
  const { title, svg } = charts.confusionChart(charts.summariseConfusion(noisyClasses(1000, 200)), names(200));
  expect(title).toBe("Mistakes");
  expect(svg.length).toBeLessThan(10_000);
});

it("joins in a critical-difference diagram the learners that are not told apart", () => {
  const learners = [1, 2, 3].map((meanRank, at) => ({ label: "abc"[at], meanRank }));
  const { svg } = criticalDifferenceChart({ learners, criticalDifference: 1.5, cliques: [["b", "c"]] });
  const [, from, to] = /d="M([\d.]+) \d+H([\d.]+)"[^>]*stroke-width="4"/.exec(svg).map(Number);
  expect([from + 3, to - 3]).toEqual([tickX(svg, "2"), tickX(svg, "3")]);
});

const anyNumber = fc.oneof(
  fc.constantFrom(0, 1, 1e-12, 1e15),
  fc.integer().map((value) => value / 1000),
);

it("gives finite coordinates for any numbers, equal, tiny and huge ones too", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(anyNumber, anyNumber), { maxLength: 5 }), (pairs) => {
      const scatter = charts.summariseScatter(scoredOf(0, ...[0, 1].map((side) => pairs.map((pair) => pair[side]))));
      expectFinite(charts.predictionChart(scatter, "y"));
      expectFinite(charts.residualChart(scatter, "y"));
      if (pairs.length === 0) return;
      const entrants = pairs
        .map((pair) => pair.map(Math.abs))
        .map(([error, seconds]) => {
          const interval = { low: error / 2, high: error * 2 };
          return { label: "a", value: error, interval, foldValues: [error, seconds], seconds, isWorse: error > 1 };
        });
      const measure = { name: "RMSE", direction: "lower", isPercent: false, format: String };
      for (const draw of [intervalChart, foldChart, timeChart]) expectFinite(draw(entrants, measure, "fold"));
    }),
  );
});

it("places the labels of dots that coincide so that none covers another", () => {
  const dots = names(8).map((text) => ({ x: 150, y: 100, text }));
  const boxes = placeLabels(dots, { left: 0, right: 300, top: 0, bottom: 200 });
  const apart = (a, b) => a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top;
  for (const [at, box] of boxes.entries()) expect(boxes.slice(at + 1).every((other) => apart(box, other))).toBe(true);
});
