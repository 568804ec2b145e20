import type { Context, Dataset, Declaration, Definition, OptionSet, OptionValues } from "@mlee/core-data";
import { defineAlgorithm } from "@mlee/core-data";
import type { AttributeEvaluator, SubsetEvaluator, SubsetJudge } from "../contract.ts";

export type Evaluation<Options extends OptionSet, Result> = (
  data: Dataset,
  options: OptionValues<NoInfer<Options>>,
  context: Context,
) => Result;

export function defineAttributeEvaluator<Options extends OptionSet = Record<never, never>>(
  declaration: Declaration<Options> & { readonly merits: Evaluation<Options, Float64Array> },
): Definition<"evaluator", AttributeEvaluator, OptionValues<Options>> {
  return defineAlgorithm("evaluator", declaration, (algorithm, options): AttributeEvaluator => {
    return { ...algorithm, unit: "attribute", merits: (data, context) => declaration.merits(data, options, context) };
  });
}

export function defineSubsetEvaluator<Options extends OptionSet>(
  declaration: Declaration<Options> & { readonly judge: Evaluation<Options, SubsetJudge> },
): Definition<"evaluator", SubsetEvaluator, OptionValues<Options>> {
  return defineAlgorithm("evaluator", declaration, (algorithm, options): SubsetEvaluator => {
    return { ...algorithm, unit: "subset", judge: (data, context) => declaration.judge(data, options, context) };
  });
}

export function meritOfEach(data: Dataset, { signal }: Context, meritOf: (attribute: number) => number): Float64Array {
  return Float64Array.from(data.attributes, (_, attribute) => {
    signal.throwIfAborted();
    return attribute === data.target ? 0 : meritOf(attribute);
  });
}
