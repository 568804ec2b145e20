// What the algorithm picker and the option forms need, for every kind of algorithm.
import {
  type Algorithm,
  type AlgorithmFacts,
  type AlgorithmKinds,
  briefSpec,
  type Capabilities,
  type Dataset,
  type Definition,
  defaultValue,
  dropAttributes,
  factsOf,
  inputsOf,
  type Option,
  type OptionFacts,
  parseSpec,
  refusalOf,
  splitWords,
  toWord,
  withTarget,
} from "@mlee/core-data";
import { shownTable, stepsDoneOnce } from "@mlee/jobs/steps";
import { z } from "zod";
import { defineQuery, type OperationContext } from "../operation.ts";

export type Control =
  | { readonly type: "switch" | "number" | "text" }
  | { readonly type: "choice"; readonly choices: readonly string[] }
  | { readonly type: "algorithm" | "algorithms"; readonly kind: string };

export interface OptionForm extends OptionFacts {
  readonly control: Control;
  /** The default as texts without quotes: none, one, or for a list of algorithms several. */
  readonly defaults: readonly string[];
}

export interface AlgorithmForm extends Omit<AlgorithmFacts, "options"> {
  readonly options: readonly OptionForm[];
}

function controlOf(option: Option): Control {
  if (option.type !== "value") return { type: option.type, kind: option.kind };
  const schema = option.schema.toJSONSchema({ io: "input", unrepresentable: "any" });
  if (schema.enum !== undefined) return { type: "choice", choices: schema.enum.map(String) };
  if (schema.type === "boolean") return { type: "switch" };
  return { type: schema.type === "integer" || schema.type === "number" ? "number" : "text" };
}

function formOf(definition: Definition): AlgorithmForm {
  const facts = factsOf(definition);
  const options = facts.options.map((known): OptionForm => {
    const option = definition.options[known.name];
    const defaults = splitWords(known.default ?? "").map(({ text }) => text);
    return { ...known, control: controlOf(option), defaults };
  });
  return { ...facts, options };
}

/** A nested default, such as a plugin's own distance, can be named in a spec also if it is not registered. */
function definitionsOf({ registry }: OperationContext, kind: string): Definition[] {
  const nested = registry.definitions
    .flatMap(({ options }) => Object.values(options))
    .filter((option) => option.type !== "value" && option.kind === kind)
    .flatMap((option) => (defaultValue(option) ?? []) as Algorithm | Algorithm[])
    .map(({ definition }) => definition);
  const all = [...nested, ...registry.definitions.filter((definition) => definition.kind === kind)];
  return [...new Map(all.map((definition) => [definition.name, definition])).values()];
}

const kind = z.string();
/** `leftOut` names the attributes that the page's form keeps from the algorithm. */
const use = z.object({ kind, leftOut: z.array(z.string()).default([]) });

type Use = z.output<typeof use>;

/** What an algorithm would be given. All but filters do without free text, unless a filter is there to work on it. */
function tableFor({ kind, leftOut }: Use, capabilities: Capabilities, context: OperationContext): Dataset {
  const workspace = context.workspace();
  const shown = shownTable(workspace);
  const table = kind === "clusterer" || kind === "associator" ? withTarget(shown, undefined) : shown;
  const hasFilters = stepsDoneOnce(workspace.steps) < workspace.steps.length;
  const keepsText =
    kind === "filter" || (kind === "learner" && hasFilters) || capabilities.attributes.includes("string");
  const unused = new Set(leftOut);
  const dropped = inputsOf(table).filter((index) => {
    const { name, type } = table.attributes[index];
    return unused.has(name) || (type === "string" && !keepsText);
  });
  return dropAttributes(table, dropped);
}

function refusalFor(
  given: Use,
  name: string,
  capabilities: Capabilities | undefined,
  context: OperationContext,
): string | undefined {
  if (context.tableVersion === undefined || capabilities === undefined || given.kind === "generator") return undefined;
  return refusalOf(name, capabilities, tableFor(given, capabilities, context));
}

export const algorithmOperations = {
  "algorithms.list": defineQuery({
    input: z.object({ kind }),
    run: (input, context) =>
      definitionsOf(context, input.kind)
        .map(formOf)
        .sort((a, b) => a.name.localeCompare(b.name, "en")),
  }),

  /** Why each algorithm, with its defaults, cannot handle the open table. */
  "algorithms.refusals": defineQuery({
    input: use,
    run(input, context): Map<string, string | undefined> {
      const all = definitionsOf(context, input.kind).map(factsOf);
      return new Map(all.map(({ name, capabilities }) => [name, refusalFor(input, name, capabilities, context)]));
    },
  }),

  /** Reads any spec, Weka's included, and gives it in the plain form that the option form edits. */
  "algorithms.check": defineQuery({
    input: use.extend({ spec: z.string() }),
    run(input, context) {
      const { algorithm, label, labelled, alias } = parseSpec(
        context.registry,
        input.kind as keyof AlgorithmKinds,
        input.spec,
      );
      const { name } = algorithm.definition;
      return {
        given: input.spec,
        plain: briefSpec(algorithm) + (labelled ? ` as=${toWord(label)}` : ""),
        refusal: refusalFor(input, name, algorithm.capabilities, context),
        standIn: alias?.standsInFor && `${alias.name} runs ${name} as a stand-in for ${alias.standsInFor}`,
      };
    },
  }),
};
