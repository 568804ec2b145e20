import {
  defineFilter,
  type FilterDeclaration,
  type FilterDefinition,
  type OptionSet,
  type OptionValues,
} from "@mlee/core-data";

/** `defineFilter`, but the result's type says nothing of the state, whose layout is no API. */
export const defineBuiltIn: <State, Options extends OptionSet = Record<never, never>>(
  declaration: FilterDeclaration<Options, State>,
) => FilterDefinition<OptionValues<Options>> = defineFilter;
