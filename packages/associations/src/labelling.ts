import { type Dataset, isQuantity, sparseColumnOf } from "@mlee/core-data";

/** How a table's numbers and dates can become labels. Each way is a list of filters' specs, to apply in order. */
export interface Labelling {
  /** The positions of the numeric and date attributes. */
  readonly quantities: readonly number[];
  readonly toBins: readonly string[];
  /** Only if all the numbers are 0 or 1, as in baskets. */
  readonly toItems?: readonly string[];
}

function holdsOnlyZeroAndOne(data: Dataset, attribute: number): boolean {
  return sparseColumnOf(data, attribute).values.every((value) => value === 1 || Number.isNaN(value));
}

/** The filters that make a table fit for mining; undefined if the table has no numbers or dates. */
export function labellingOf(data: Dataset): Labelling | undefined {
  const quantities = data.attributes.flatMap((attribute, at) => (isQuantity(attribute) ? at : []));
  if (quantities.length === 0) return undefined;
  const hasDates = quantities.some((attribute) => data.attributes[attribute].type === "date");
  const hasTarget = data.target !== undefined && quantities.includes(data.target);
  const specOf = (filter: string): string => (hasTarget ? `${filter} includeTarget=true` : filter);
  const isBasket = quantities.every((attribute) => holdsOnlyZeroAndOne(data, attribute));
  return {
    quantities,
    toBins: [...(hasDates ? ["as-numeric from=date"] : []), "discretise"].map(specOf),
    toItems: isBasket ? [specOf("non-zero")] : undefined,
  };
}
