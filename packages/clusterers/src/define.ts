import {
  type ClustererDeclaration,
  type ClustererDefinition,
  defineClusterer,
  type OptionSet,
  type OptionValues,
} from "@mlee/core-data";

/** `defineClusterer`, but the result's type says nothing of the state, whose layout is no API. */
export const defineBuiltIn: <State, Options extends OptionSet>(
  declaration: ClustererDeclaration<Options, State>,
) => ClustererDefinition<OptionValues<Options>> = defineClusterer;
