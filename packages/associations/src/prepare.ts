// What a table needs before it can be mined.
import { type Dataset, dropAttributes, type Filter, isQuantity, sparseColumnOf, withWeights } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import type { Associator } from "./contract.ts";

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

/** undefined if the table has no numbers or dates. */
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

/** Whether the miner or one of the filters before it uses a target. Otherwise set none, since filters pass over it. */
export function needsTarget(associator: Associator, filters: readonly Filter[] = []): boolean {
  const algorithms = [associator, ...filters];
  return associator.options.classRules === true || algorithms.some(({ capabilities }) => capabilities.targets);
}

/** The table without the free text and the weights that the miner cannot count. `onNote` is told what has gone. */
export function countableTable(data: Dataset, associator: Associator, onNote?: (message: string) => void): Dataset {
  const { capabilities } = associator;
  const readsText = capabilities.attributes.includes("string");
  const texts = data.attributes.filter(({ type }) => type === "string" && !readsText).map(({ name }) => name);
  if (texts.length > 0)
    onNote?.(`left out ${listOf(texts.map(quote))}: free text; --nominal NAMES or -p as-nominal makes labels of it`);
  const kept = dropAttributes(data, texts);
  if (data.weights === undefined || capabilities.weights) return kept;
  onNote?.("the rows have weights, but each counts once");
  return withWeights(kept, undefined);
}
