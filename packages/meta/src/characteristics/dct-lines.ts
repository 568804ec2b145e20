import type { Dataset } from "@mlee/core-data";
import { type Characteristics, characterise } from "./characterise.ts";

type Line = [key: string, value: string | number];

const ATTRIBUTE_LINES = [
  ["Attr_Name", "name"],
  ["Attr_Count_All_Value", "distinct"],
  ["Attr_Count_Missing_Value", "missing"],
  ["Attr_Entropy", "entropy"],
  ["Attr_Mutual_Information", "mutualInformation"],
  ["Attr_Skewness", "skewness"],
  ["Attr_Kurtosis", "kurtosis"],
  ["Attr_Outliers", "outliers"],
] as const;

/** The lines of a .dct file, as keys and values. Attributes go by position, since a name may hold a colon. */
function characteristicLines(characteristics: Characteristics): Line[] {
  const { version, seed, sampled, measures, attributes } = characteristics;
  const lines: Line[] = [
    ["CharacteristicsVersion", version],
    ["Seed", seed],
  ];
  for (const [kind, part] of Object.entries(sampled)) lines.push([`Sampled ${kind}`, part]);
  for (const [name, { value, reason }] of Object.entries(measures)) {
    lines.push([name, value ?? "?"]);
    if (reason !== undefined) lines.push([`Reason ${name}`, reason]);
  }
  for (const [name, field] of ATTRIBUTE_LINES) {
    for (const attribute of attributes) {
      const value = attribute[field];
      if (value !== undefined) lines.push([`${name} ${attribute.position}`, value]);
    }
  }
  return lines;
}

/** What `runExperiments` of @mlee/runner takes as its `characteriser`, to write .dct files. */
export const dctWriter = {
  linesOf: (data: Dataset, seed: number | string): Line[] => characteristicLines(characterise(data, { seed })),
};
