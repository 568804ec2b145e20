import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as clusterers from "@mlee/clusterers";
import { createRegistry, fromRows, isDefinition } from "@mlee/core-data";
import * as filters from "@mlee/filters";
import * as learners from "@mlee/learners";
import * as neighbours from "@mlee/neighbours";
import * as selection from "@mlee/selection";

export const registry = createRegistry(
  [learners, filters, clusterers, neighbours, selection].flatMap(Object.values).filter(isDefinition),
);

/** An input from texts by file name. */
export const inputOf = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));

/** The name and the bytes of an input's first file. */
export const firstFile = (input) => Object.entries(input)[0];

/** Writes an input to a folder within `parent` that holds nothing else, and returns that. */
export function onDisk(input, parent) {
  const folder = join(parent, "input");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, bytes] of Object.entries(input)) writeFileSync(join(folder, name), bytes);
  return folder;
}

/** Forty rows in which there is something to learn, of `kind` or of `size`. */
export function smallTable(target) {
  const attributes = [
    { name: "mass", type: "numeric" },
    { name: "size", type: "numeric" },
    { name: "colour", type: "nominal", values: ["red", "green", "blue"] },
    { name: "kind", type: "nominal", values: ["no", "yes"] },
  ];
  const rows = Array.from({ length: 40 }, (_, row) => {
    const [mass, colour] = [(row * 7) % 40, row % 3];
    const isYes = mass > 25 || (mass > 8 && colour === 0);
    return [mass, (mass > 20 ? 90 - mass : 2 * mass) + 9 * colour, attributes[2].values[colour], isYes ? "yes" : "no"];
  });
  return fromRows(attributes, rows, { target });
}
