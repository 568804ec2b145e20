import { ISO_PATTERN, keepsAll, losslessPattern } from "@mlee/cells";
import { type Attribute, bagsOf, type Dataset, MleeError, numbersOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";

/** Gives each date attribute a pattern that spells its values in these tables in full. */
export function withLosslessDates(attributes: readonly Attribute[], tables: readonly Dataset[]): Attribute[] {
  return attributes.map((attribute, column) => {
    switch (attribute.type) {
      case "date": {
        const times = tables.flatMap((table) => [...numbersOf(table, column)]);
        const format = losslessPattern(attribute.format, Float64Array.from(times));
        return format === (attribute.format ?? ISO_PATTERN) ? attribute : { ...attribute, format };
      }
      case "relational": {
        const bags = tables.flatMap((table) => bagsOf(table, column).filter((bag) => bag !== null));
        return { ...attribute, attributes: withLosslessDates(attribute.attributes, bags) };
      }
      default:
        return attribute;
    }
  });
}

/** The header is written with the first batch, so a later one can hold dates that its patterns do not. */
export function refuseFinerDates(declared: readonly Attribute[], batch: Dataset): void {
  for (const [column, attribute] of declared.entries()) {
    if (attribute.type !== "date" || keepsAll(attribute.format ?? ISO_PATTERN, numbersOf(batch, column))) continue;
    const problem = `later dates of ${quote(attribute.name)} are finer than the pattern that its first rows were written with`;
    throw new MleeError("input", `${problem}; write the table whole, as --no-stream does`);
  }
}
