// What the filters of preparation share. They choose inputs by type, and leave a table without that type as it is.
import {
  type AttributeType,
  attributeStatistics,
  type Dataset,
  inputsOf,
  isQuantity,
  numbersOf,
  option,
} from "@mlee/core-data";
import { TEXTS } from "../shared/options.ts";

const MAX_OUTCOMES = 12;

export const EXCEPT = option(TEXTS, { help: "names of attributes to leave as they are" });

export function inputsOfType(data: Dataset, type: AttributeType, except: readonly string[] = []): number[] {
  return inputsOf(data).filter((at) => data.attributes[at].type === type && !except.includes(data.attributes[at].name));
}

/** The target as numbers whose mean can be taken. NaN is missing. */
export interface Outcome {
  readonly name: string;
  readonly values: Float64Array;
}

/** A numeric target itself, or 0 and 1 for each of the commonest classes. Of two classes, one says all. */
export function outcomesOf(data: Dataset): Outcome[] {
  if (data.target === undefined) return [];
  const target = data.attributes[data.target];
  if (isQuantity(target)) return [{ name: target.name, values: numbersOf(data, data.target) }];
  if (target.type !== "nominal") return [];
  const codes = numbersOf(data, data.target);
  const { labels } = attributeStatistics(data, data.target);
  const present = [...labels.keys()].filter((code) => labels[code].count > 0);
  const common = present.sort((a, b) => labels[b].count - labels[a].count).slice(0, MAX_OUTCOMES);
  return (common.length === 2 ? common.slice(1) : common).map((code) => ({
    name: target.values[code],
    values: codes.map((own) => (Number.isNaN(own) ? NaN : Number(own === code))),
  }));
}
