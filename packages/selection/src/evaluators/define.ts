import type { Context, Dataset, Declaration, Definition, OptionSet, OptionValues } from "@mlee/core-data";
import { defineAlgorithm } from "@mlee/core-data";
import type { AttributeEvaluator } from "../contract.ts";

export function defineAttributeEvaluator<Options extends OptionSet = Record<never, never>>(
  declaration: Declaration<Options>,
  merits: (data: Dataset, options: OptionValues<Options>, context: Context) => Float64Array,
): Definition<"evaluator", AttributeEvaluator, OptionValues<Options>> {
  return defineAlgorithm("evaluator", declaration, (algorithm, options): AttributeEvaluator => {
    return { ...algorithm, unit: "attribute", merits: (data, context) => merits(data, options, context) };
  });
}

export function meritOfEach(data: Dataset, { signal }: Context, meritOf: (attribute: number) => number): Float64Array {
  return Float64Array.from(data.attributes, (_, attribute) => {
    signal.throwIfAborted();
    return attribute === data.target ? 0 : meritOf(attribute);
  });
}
