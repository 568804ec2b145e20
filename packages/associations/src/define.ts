import {
  type Context,
  createContext,
  type Dataset,
  type Declaration,
  type Definition,
  defineAlgorithm,
  MleeError,
  type OptionSet,
  type OptionValues,
  requireCapabilities,
  withTarget,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import type { Associations, Associator } from "./contract.ts";
import { labellingOf } from "./labelling.ts";

/** What `defineAssociator` takes. */
export interface AssociatorDeclaration<Options extends OptionSet> extends Declaration<Options> {
  /** `data` suits the capabilities. */
  mine(data: Dataset, options: OptionValues<NoInfer<Options>>, context: Context): Associations;
}

function asFlags(specs: readonly string[]): string {
  return specs.map((spec) => (spec.includes(" ") ? `-p "${spec}"` : `-p ${spec}`)).join(" ");
}

function requireLabels(name: string, data: Dataset): void {
  const labelling = labellingOf(data);
  if (labelling === undefined) return;
  const { quantities, toBins, toItems } = labelling;
  const names = quantities.map((at) => quote(data.attributes[at].name));
  const problem = `${name} needs nominal attributes, but ${listOf(names, "and", 3)} ${names.length === 1 ? "is" : "are"} numeric`;
  const forBaskets = toItems === undefined ? "" : `, or keep the 0s and 1s as labels with ${asFlags(toItems)}`;
  const way = `discretise with ${asFlags(toBins)}${forBaskets}`;
  throw new MleeError("unsupported", `${problem}; ${way}, or leave out with --ignore NAMES`);
}

/** Declares a rule miner. Data that its capabilities do not allow is refused before it is called. */
export function defineAssociator<Options extends OptionSet = Record<never, never>>(
  declaration: AssociatorDeclaration<Options>,
): Definition<"associator", Associator, OptionValues<Options>> {
  return defineAlgorithm("associator", declaration, (algorithm, options) => ({
    ...algorithm,
    mine(data, run): Associations {
      const { capabilities } = algorithm;
      if (!capabilities.attributes.includes("numeric")) requireLabels(declaration.name, data);
      // A miner that needs no target takes it for one more attribute.
      requireCapabilities(declaration.name, capabilities, capabilities.targets ? data : withTarget(data, undefined));
      return declaration.mine(data, options, createContext(run));
    },
  }));
}
