// R writes a missing value as a bare NA, which is also the code of Namibia and of North America.
import { type ColumnRule, isQuantityText, type Tally } from "@mlee/cells";
import { labelsOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { ReadContext } from "../format.ts";

const CODE = /^(?:[A-Z]{2,3}|EMEA|APAC|LATAM)$/;
const TRUTH = /^(?:true|false|yes|no)$/i;
const REGION = /Europe|Asia|Africa|America|Oceania|Pacific|LatAm/;

/** What a pass has seen of quoting, as sets of columns. */
export interface Quoting {
  readonly bareNa: Set<number>;
  readonly bareTexts: Set<number>;
}

/** Of the columns whose bare NA was read as missing, those in which it is a label after all. */
export function columnsWithNaLabel(
  { bareNa, bareTexts }: Quoting,
  tallies: readonly Tally[],
  rules: readonly ColumnRule[],
  { options, note }: ReadContext,
): number[] {
  const ofWords = [...bareNa].filter((column) => !tallies[column].texts.slice(0, 20).every(isQuantityText));
  const marksMissingNumbers = ofWords.length < bareNa.size;
  return ofWords.filter((column) => {
    if (!bareTexts.has(column)) return false;
    const { name, like, isUnused, labels = like?.type === "nominal" ? labelsOf(like) : undefined } = rules[column];
    if (options.missing !== undefined) return !options.missing.includes("NA");
    if (labels !== undefined) return labels.includes("NA");
    const { texts } = tallies[column];
    const isPeer = (text: string): boolean =>
      (CODE.test(text) && !TRUTH.test(text)) || (!marksMissingNumbers && REGION.test(text));
    if (texts.some(isPeer)) return true;
    if (!isUnused) note(`in ${quote(name)}, NA is read as missing; --missing '?' keeps it as a label`);
    return false;
  });
}
