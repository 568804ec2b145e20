// All the characteristics that are taken on a sample.
import { type Dataset, type Random, selectRows, targetIndex } from "@mlee/core-data";
import { correlationFigures, MAX_CORRELATED } from "./correlations.ts";
import { distributionFigures, distributionOf, isDistribution, targetFigures } from "./distributions.ts";
import type { Figures } from "./figures.ts";
import { measureInformation } from "./information.ts";
import { MAX_LANDMARK_ROWS, measureLandmarks } from "./landmarks.ts";
import type { Sample } from "./sample.ts";
import { type Variable, variableOf } from "./variable.ts";

const MIN_LANDMARK_ROWS = 4;

export interface Findings {
  readonly figures: Figures;
  /** The reason for the measures that `figures` lacks. */
  readonly obstacle: string;
  /** By kind of measure, the parts of the table that it saw, such as `2000 of 20000 rows`, where it did not see all. */
  readonly parts: Record<string, string[]>;
  /** By position in the table. */
  readonly attributes: ReadonlyMap<number, Record<string, number>>;
}

function part(used: number, all: number, unit: string): string[] {
  return used < all ? [`${used} of ${all} ${unit}`] : [];
}

function varies({ distinct }: Variable): boolean {
  return distinct.length > 1;
}

export function measureSample(data: Dataset, sample: Sample, random: Random): Findings {
  const { rows, usableRows } = sample;
  const drawn = selectRows(data, rows);
  const [target, ...inputs] = [targetIndex(data), ...sample.inputs]
    .map((position) => variableOf(drawn, position))
    .map((variable) => (varies(variable) && !variable.isNominal ? distributionOf(variable) : variable));
  const numbers = inputs.filter(isDistribution);
  const attributes = new Map<number, Record<string, number>>(
    numbers.map(({ position, skewness, kurtosis, outliers }) => [position, { skewness, kurtosis, outliers }]),
  );
  const figures = distributionFigures(numbers);
  const attributePart = part(inputs.length, sample.usableInputs, "attributes");
  const parts: Findings["parts"] = { statistics: [...part(rows.length, usableRows, "rows"), ...attributePart] };
  const findings = (obstacle: string): Findings => ({ figures, obstacle, parts, attributes });
  if (!varies(target)) return findings("the target does not vary");

  const { figures: information, byInput } = measureInformation(inputs, target);
  for (const [at, { position }] of inputs.entries())
    attributes.set(position, { ...attributes.get(position), ...byInput[at] });
  Object.assign(figures, targetFigures(target), correlationFigures(numbers, target), information);
  parts.correlations = part(MAX_CORRELATED, numbers.length, "numeric attributes");
  const varying = inputs.filter(varies);
  if (varying.length === 0) return findings("no numeric or nominal attribute varies");
  if (rows.length < MIN_LANDMARK_ROWS) return findings("it needs four rows");

  const strengthOf = ({ position }: Variable): number => attributes.get(position)?.mutualInformation || Infinity;
  const weakest = varying.reduce((weaker, input) => (strengthOf(input) < strengthOf(weaker) ? input : weaker));
  const { figures: landmarks, linearColumns } = measureLandmarks(varying, weakest, target, random);
  Object.assign(figures, landmarks);
  parts.landmarks = [...part(MAX_LANDMARK_ROWS, usableRows, "rows"), ...attributePart];
  parts.linear = part(linearColumns.used, linearColumns.all, "columns");
  return findings("");
}
