import { algorithmOption, type Capabilities, type FlagRule, option, type ValueOption } from "@mlee/core-data";
import { type Distance, euclidean } from "@mlee/neighbours";
import { z } from "zod";

export const WEKA = "weka.clusterers";

export const MIXED_DATA: Capabilities = { attributes: ["numeric", "nominal", "date"], missing: true, weights: true };

export const COUNT = z.int().min(1);
export const OFF = z.boolean().default(false);

export const CLUSTER_COUNT = option(COUNT.default(2), {
  flag: "-N",
  help: "number of clusters; fewer if the table has fewer distinct rows",
});

/** A count that 0 leaves open, as it does for the learners. Weka's flag has -1 for that. */
export function openCountOption(flag: string, help: string): ValueOption<number> {
  const translate = (text: string): string | undefined => (text === "-1" ? "0" : text === "0" ? undefined : text);
  return option(z.int().min(0).default(0), { flag, translate, help });
}

export function seedOption(fallback: number): ValueOption<number> {
  return option(z.int().default(fallback), {
    flag: "-S",
    help: "varies the random choices, together with the seed of the run",
  });
}

export const FILL_MISSING = option(z.boolean().default(true), {
  switches: { "-M": false },
  help: "replace missing values by the mean or mode; otherwise they count as far from everything",
});

export function distanceOption(help: string): ReturnType<typeof algorithmOption<Distance>> {
  return algorithmOption<Distance>("distance", { flag: "-A", help, default: () => euclidean() });
}

/** Some tools print Weka's default distance without its quotes, which leaves its range among the clusterer's flags. */
export const LOOSE_RANGE: Readonly<Record<string, FlagRule>> = { "-R": { only: ["first-last"] } };
