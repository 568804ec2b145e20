import { defineAlgorithm, inputsOf, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { ANY_DATA, type AttributeChoice, type AttributeSelector, type RankedAttribute } from "../contract.ts";
import { countOrAll, negativeAsAll, optionalRange } from "../shared-options.ts";
import { inputsIn } from "./subsets.ts";

export const cutOptions = {
  top: option(countOrAll, { flag: "-N", translate: negativeAsAll, help: "how many of the ranked attributes to keep" }),
  threshold: option(z.number().optional(), { flag: "-T", help: "keep only ranked attributes of a higher merit" }),
};

export function cut(
  ranking: readonly RankedAttribute[],
  { top, threshold = -Infinity }: OptionValues<typeof cutOptions>,
): AttributeChoice {
  const kept = ranking.filter(({ merit }) => merit > threshold).slice(0, top === "all" ? undefined : top);
  return { chosen: kept.map(({ attribute }) => attribute), ranking };
}

/** Sorts the attributes by their own merits. */
export const ranker = defineAlgorithm(
  "selector",
  {
    name: "ranker",
    aliases: ["weka.attributeSelection.Ranker"],
    summary: "Sorts the attributes by their own merits, and keeps the best",
    differences: ["Attributes of equal merit keep the order of the table; Weka's order among them varies."],
    options: {
      ...cutOptions,
      ignore: option(optionalRange, {
        flag: "-P",
        help: "attributes that are neither ranked nor kept, as in 1,3-5,age",
      }),
    },
    capabilities: ANY_DATA,
  },
  (algorithm, options): AttributeSelector => ({
    ...algorithm,
    unit: "attribute",
    search(merits, schema): AttributeChoice {
      const ignored = new Set(inputsIn(options.ignore ?? "", schema, "ranker: ignore"));
      // The order in which a merit was summed must not decide a tie.
      const keys = merits.map((merit) => Number(merit.toPrecision(12)));
      const order = inputsOf(schema)
        .filter((attribute) => !ignored.has(attribute))
        .sort((a, b) => keys[b] - keys[a]);
      const ranking = order.map((attribute) => ({ attribute, merit: merits[attribute] }));
      return cut(ranking, options);
    },
  }),
);
