import { constants, copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import type { Folder } from "../../files/folder.ts";
import { defineQuery } from "../../operation.ts";

const EXAMPLES = {
  iris: "Three species of iris, by four measurements of the flower",
  "credit-g": "Good and bad credit risks among 1,000 German loans",
  weather: "Whether to play, on 14 days: small enough to follow by hand",
  cpu: "The performance of 209 computers: a number to predict",
};

export const exampleName = z.enum(Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[]);

export const listExamples = defineQuery({
  input: z.object({}),
  run: () => exampleName.options.map((name) => ({ name, summary: EXAMPLES[name] })),
});

/** A copy in the folder, which gives commands a short path. If there can be none, the file that ships with mlee. */
export function examplePath(folder: Folder, name: string): string {
  const shipped = fileURLToPath(new URL(`./examples/${name}.arff`, import.meta.url));
  try {
    const copy = folder.forReading(join(folder.own(), `${name}.arff`));
    if (!existsSync(copy)) copyFileSync(shipped, copy, constants.COPYFILE_EXCL);
    return readFileSync(copy).equals(readFileSync(shipped)) ? copy : shipped;
  } catch {
    return shipped;
  }
}
