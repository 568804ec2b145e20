import { option, weightedChoice } from "@mlee/core-data";
import { z } from "zod";
import { centresProblem, MAX_PARTS, nominal, numbered, numeric } from "./attributes.ts";
import { defineGenerator } from "./define.ts";
import { normalStream } from "./draws.ts";
import { OWN_RANDOM_NUMBERS, WEKA_PACKAGE } from "./weka.ts";

/** Spheres of random place, size, weight and class. */
export const randomRbf = defineGenerator({
  name: "random-rbf",
  aliases: [`${WEKA_PACKAGE}.RandomRBF`, "rbf"],
  summary: "Overlapping spheres of random place, size, weight and class",
  citation: "Kirkby (2007). Improving Hoeffding Trees. PhD thesis, University of Waikato.",
  differences: [OWN_RANDOM_NUMBERS],
  options: {
    attributes: option(z.int().min(1).max(MAX_PARTS).default(10), { flag: "-a", help: "number of input attributes" }),
    classes: option(z.int().min(1).max(MAX_PARTS).default(2), {
      flag: "-c",
      help: "classes, of which each centroid gets one at random",
    }),
    centroids: option(z.int().min(1).max(MAX_PARTS).default(50), { flag: "-C", help: "how many spheres there are" }),
  },
  check: ({ centroids, attributes }) => centresProblem("centroids", centroids, attributes),
  start({ attributes: width, classes, centroids }, random) {
    const uniforms = (length: number): Float64Array => Float64Array.from({ length }, () => random.next());
    const centres = uniforms(centroids * width);
    const labels = Int32Array.from({ length: centroids }, () => random.int(classes));
    const deviations = uniforms(centroids);
    const choose = weightedChoice(random, uniforms(centroids));
    const normal = normalStream(random);
    return {
      attributes: [...numbered("a", 0, width).map(numeric), nominal("class", numbered("c", 0, classes))],
      target: width,
      draw(row): void {
        const centroid = choose();
        // Normal coordinates point in every direction alike.
        let square = 0;
        for (let at = 0; at < width; at++) {
          row[at] = normal();
          square += row[at] * row[at];
        }
        const scale = square === 0 ? 0 : (normal() * deviations[centroid]) / Math.sqrt(square);
        for (let at = 0; at < width; at++) row[at] = centres[centroid * width + at] + scale * row[at];
        row[width] = labels[centroid];
      },
    };
  },
});
