import {
  defineFilter,
  type FilterDeclaration,
  type FilterDefinition,
  type OptionSet,
  type OptionValues,
} from "@mlee/core-data";
import { ANY_TABLE } from "./shared/capabilities.ts";

export interface BuiltInFilter<Options extends OptionSet, State>
  extends Omit<FilterDeclaration<Options, State>, "capabilities"> {
  /** Any table, if absent. */
  readonly capabilities?: FilterDeclaration<Options, State>["capabilities"];
}

/** `defineFilter`, but the result's type says nothing of the state, whose layout is no API. */
export function defineBuiltIn<State, Options extends OptionSet = Record<never, never>>(
  declaration: BuiltInFilter<Options, State>,
): FilterDefinition<OptionValues<Options>> {
  return defineFilter<State, Options>({ capabilities: ANY_TABLE, ...declaration });
}
