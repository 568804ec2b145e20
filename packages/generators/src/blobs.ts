import { option } from "@mlee/core-data";
import { z } from "zod";
import { centresProblem, MAX_PARTS, nominal, numbered, numeric } from "./attributes.ts";
import { defineGenerator } from "./define.ts";
import { normalStream, uniform } from "./draws.ts";

/** Round Gaussian clusters, each a class. */
export const blobs = defineGenerator({
  name: "blobs",
  aliases: ["gaussian-blobs"],
  summary: "Round Gaussian clusters, each a class",
  options: {
    attributes: option(z.int().min(1).max(MAX_PARTS).default(2), { help: "number of input attributes" }),
    classes: option(z.int().min(1).max(MAX_PARTS).default(3), { help: "how many blobs there are" }),
    spread: option(z.number().min(0).default(1), { help: "the standard deviation within a blob" }),
    range: option(z.number().min(0).default(10), { help: "each coordinate of a centre lies between -range and range" }),
  },
  check: ({ classes, attributes }) => centresProblem("classes", classes, attributes),
  start({ attributes: width, classes, spread, range }, random) {
    const centres = Float64Array.from({ length: classes * width }, () => uniform(random, -range, range));
    const normal = normalStream(random);
    return {
      attributes: [...numbered("x", 1, width).map(numeric), nominal("class", numbered("c", 0, classes))],
      target: width,
      draw(row): void {
        const blob = random.int(classes);
        for (let at = 0; at < width; at++) row[at] = centres[blob * width + at] + spread * normal();
        row[width] = blob;
      },
    };
  },
});
