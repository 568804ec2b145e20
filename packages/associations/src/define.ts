import {
  type Context,
  createContext,
  type Dataset,
  type Declaration,
  type Definition,
  defineAlgorithm,
  listOf,
  MleeError,
  type OptionSet,
  type OptionValues,
  quote,
  requireCapabilities,
  sparseColumnOf,
  withTarget,
} from "@mlee/core-data";
import type { Associations, Associator } from "./contract.ts";

/** What `defineAssociator` takes. */
export interface AssociatorDeclaration<Options extends OptionSet> extends Declaration<Options> {
  /** `data` suits the capabilities. */
  mine(data: Dataset, options: OptionValues<NoInfer<Options>>, context: Context): Associations;
}

function holdsOnlyZeroAndOne(data: Dataset, attribute: number): boolean {
  return sparseColumnOf(data, attribute).values.every((value) => value === 1 || Number.isNaN(value));
}

/** The filters, as flags, that make labels of these quantities. */
function wayToLabels(data: Dataset, quantities: readonly number[]): string {
  const hasDates = quantities.some((attribute) => data.attributes[attribute].type === "date");
  const hasTarget = data.target !== undefined && quantities.includes(data.target);
  const flag = (filter: string): string => {
    const spec = hasTarget ? `${filter} includeTarget=true` : filter;
    return spec.includes(" ") ? `-p "${spec}"` : `-p ${spec}`;
  };
  const bins = `${hasDates ? `${flag("asNumeric from=date")} ` : ""}${flag("discretise")}`;
  const isBasket = quantities.every((attribute) => holdsOnlyZeroAndOne(data, attribute));
  return `discretise with ${bins}${isBasket ? `, or keep the 0s and 1s as labels with ${flag("nonZero")}` : ""}`;
}

function requireLabels(name: string, data: Dataset): void {
  const quantities = data.attributes.flatMap(({ type }, at) => (type === "numeric" || type === "date" ? at : []));
  if (quantities.length === 0) return;
  const names = listOf(
    quantities.map((at) => quote(data.attributes[at].name)),
    "and",
    3,
  );
  const problem = `${name} needs nominal attributes, but ${names} ${quantities.length === 1 ? "is" : "are"} numeric`;
  throw new MleeError("unsupported", `${problem}; ${wayToLabels(data, quantities)}, or leave out with --ignore NAMES`);
}

/** Declares a rule miner. Data that its capabilities do not allow is refused before it is called. */
export function defineAssociator<Options extends OptionSet = Record<never, never>>(
  declaration: AssociatorDeclaration<Options>,
): Definition<"associator", Associator, OptionValues<Options>> {
  return defineAlgorithm(
    "associator",
    declaration,
    (algorithm, options): Associator => ({
      ...algorithm,
      mine(data, run): Associations {
        const { capabilities } = algorithm;
        if (!capabilities.attributes.includes("numeric")) requireLabels(declaration.name, data);
        // A miner that needs no target takes it for one more attribute.
        requireCapabilities(declaration.name, capabilities, capabilities.targets ? data : withTarget(data, undefined));
        return declaration.mine(data, options, createContext(run));
      },
    }),
  );
}
