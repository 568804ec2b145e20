import { createRandom, type Dataset, isQuantity, MleeError, targetOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { countTable } from "./counts.ts";
import type { Figure } from "./figures.ts";
import { measureSample } from "./measure.ts";
import { SAMPLED_GROUPS } from "./names.ts";
import { drawSample } from "./sample.ts";
import { CHARACTERISTICS_VERSION } from "./version.ts";

/** One measure of a whole table. */
export interface Characteristic {
  readonly group: string;
  /** null if the measure does not apply. */
  readonly value: number | null;
  /** Why it does not. */
  readonly reason?: string;
}

/** The measures of one attribute. Those after the counts are absent if it was not sampled or they do not apply. */
export interface AttributeCharacteristics {
  /** From 1. */
  readonly position: number;
  readonly name: string;
  readonly distinct: number;
  readonly missing: number;
  readonly entropy?: number;
  readonly mutualInformation?: number;
  readonly skewness?: number;
  readonly kurtosis?: number;
  readonly outliers?: number;
}

/** What `characterise` finds. It is plain data, and the same for the same table and seed. */
export interface Characteristics {
  readonly version: number;
  readonly seed: number | string;
  readonly task: "classification" | "regression";
  /** For each kind of measure that saw only a part of the table, which part. */
  readonly sampled: Readonly<Record<string, string>>;
  /** By their names in a .dct file. */
  readonly measures: Readonly<Record<string, Characteristic>>;
  /** All but the target. */
  readonly attributes: readonly AttributeCharacteristics[];
}

const DIGITS = 10;

function rounded(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(DIGITS));
}

function characteristicOf(group: string, figure: Figure): Characteristic {
  if (typeof figure !== "number") return { group, value: null, reason: figure.reason };
  if (Number.isFinite(figure)) return { group, value: rounded(figure) };
  return { group, value: null, reason: "the values are too extreme to compute it" };
}

/**
 * Describes a table that has a target by counts, statistics, information measures, the shape of a tree and landmarks.
 * The counts are exact. The others are taken on a sample of bounded size, drawn by the seed (1 if absent).
 */
export function characterise(data: Dataset, { seed = 1 }: { readonly seed?: number | string } = {}): Characteristics {
  const target = targetOf(data);
  if (target.type !== "nominal" && !isQuantity(target)) {
    const problem = `characteristics need a nominal or numeric target, but ${quote(target.name)} is ${target.type}`;
    throw new MleeError("unsupported", `${problem}; choose another target`);
  }
  const random = createRandom(seed).derive("characteristics");
  const counts = countTable(data);
  const { figures, obstacle, parts, attributes } = measureSample(data, drawSample(data, random), random.derive("node"));
  const sampled = Object.entries(parts).filter(([, texts]) => texts.length > 0);
  const measures: Record<string, Characteristic> = {};
  for (const [name, figure] of Object.entries(counts.figures)) measures[name] = characteristicOf("Counts", figure);
  for (const [group, names] of Object.entries(SAMPLED_GROUPS)) {
    for (const name of names) measures[name] = characteristicOf(group, figures[name] ?? { reason: obstacle });
  }
  return {
    version: CHARACTERISTICS_VERSION,
    seed,
    task: target.type === "nominal" ? "classification" : "regression",
    sampled: Object.fromEntries(sampled.map(([kind, texts]) => [kind, texts.join(", ")])),
    measures,
    attributes: counts.attributes.map(({ position, distinct, missing }) => {
      const exact = { position: position + 1, name: data.attributes[position].name, distinct, missing };
      const measured = Object.entries(attributes.get(position) ?? {});
      return { ...exact, ...Object.fromEntries(measured.map(([key, value]) => [key, rounded(value)])) };
    }),
  };
}
