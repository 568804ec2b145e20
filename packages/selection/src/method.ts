// An evaluator and a search together: how they are declared, matched to each other and run.
import {
  algorithmOption,
  type Capabilities,
  createContext,
  type Dataset,
  defineAlgorithm,
  MleeError,
  option,
  type RunOptions,
  rowsToLearn,
  targetOf,
} from "@mlee/core-data";
import {
  ANY_DATA,
  ANY_TARGET,
  type AttributeChoice,
  type Automatic,
  type Evaluator,
  type Selector,
} from "./contract.ts";
import { cfs } from "./evaluators/cfs.ts";
import { correlation } from "./evaluators/correlation.ts";
import { infoGain } from "./evaluators/counting.ts";
import { bestFirst } from "./searches/best-first.ts";
import { greedy } from "./searches/greedy.ts";
import { ranker } from "./searches/ranker.ts";
import { countOrAll } from "./shared-options.ts";

/** How attributes are chosen. What is absent is chosen to suit the rest: with nothing given, CFS and best-first search. */
export interface SelectionMethod {
  readonly evaluator?: Evaluator;
  readonly search?: Selector;
  /** How many attributes to keep. */
  readonly top?: number | "all";
}

/** The attributes that were chosen, with the evaluator and the search that ran. */
export interface Selection extends AttributeChoice {
  readonly evaluator: Evaluator;
  readonly search: Selector;
}

/** The evaluator that suits the search and the target. */
export const automaticEvaluator = defineAlgorithm(
  "evaluator",
  {
    name: "auto-evaluator",
    summary: "For a ranking info-gain, or correlation if the target is numeric; for a subset cfs",
    capabilities: ANY_TARGET,
  },
  (algorithm): Automatic<"evaluator"> => ({ ...algorithm, unit: "either" }),
);

/** The search that suits the evaluator. */
export const automaticSearch = defineAlgorithm(
  "selector",
  {
    name: "auto-search",
    summary: "ranker for an evaluator of single attributes; else best-first, or greedy if top is given",
    capabilities: ANY_DATA,
  },
  (algorithm): Automatic<"selector"> => ({ ...algorithm, unit: "either" }),
);

export const methodOptions = {
  evaluator: algorithmOption<Evaluator>("evaluator", {
    flag: "-E",
    help: "the evaluator that scores attributes or subsets",
    default: automaticEvaluator,
  }),
  search: algorithmOption<Selector>("selector", {
    flag: "-S",
    help: "the search that chooses attributes by those scores",
    default: automaticSearch,
  }),
  top: option(countOrAll, { help: "number of attributes to keep; with all, the search decides" }),
};

export function methodCapabilities({ evaluator }: Required<SelectionMethod>): Capabilities {
  return evaluator.capabilities;
}

function mismatchOf(evaluator: Evaluator, search: Selector): string {
  const [judge, seeker] = [evaluator.definition.name, search.definition.name];
  return evaluator.unit === "attribute"
    ? `${judge} judges single attributes, but ${seeker} searches subsets; use the search ranker, or the evaluator cfs or wrapper`
    : `${judge} judges subsets, but ${seeker} sorts single attributes; use the search best-first or greedy, or an evaluator such as info-gain`;
}

export function methodProblem({ evaluator, search, top }: Required<SelectionMethod>): string | undefined {
  if (search.unit === "either") return undefined;
  if (evaluator.unit !== "either" && evaluator.unit !== search.unit) return mismatchOf(evaluator, search);
  if (top === "all" || search.options.top === "all") return undefined;
  return search.options.top === undefined
    ? `${search.definition.name} decides itself how many attributes to keep; leave out top, or use the search greedy`
    : "top is given twice, also inside the search; keep one";
}

function settleSearch({ evaluator, search, top }: Required<SelectionMethod>): Selector {
  if (search.unit !== "either")
    return top === "all" ? search : (search.definition({ ...search.options, top }) as Selector);
  if (top === "all") return evaluator.unit === "attribute" ? ranker() : bestFirst();
  return evaluator.unit === "subset" ? greedy({ top }) : ranker({ top });
}

function settleEvaluator(evaluator: Evaluator, search: Selector, data: Dataset): Evaluator {
  if (evaluator.unit !== "either") return evaluator;
  if (search.unit === "subset") return cfs();
  return targetOf(data).type === "nominal" ? infoGain() : correlation();
}

/** Chooses attributes on all rows that have a target and a weight above 0. */
export function chooseAttributes(data: Dataset, method: SelectionMethod = {}, run?: RunOptions): Selection {
  const given = {
    evaluator: method.evaluator ?? automaticEvaluator(),
    search: method.search ?? automaticSearch(),
    top: method.top ?? "all",
  };
  const problem = methodProblem(given);
  if (problem !== undefined) throw new MleeError("usage", problem);
  const search = settleSearch(given);
  const evaluator = settleEvaluator(given.evaluator, search, data);
  const rows = rowsToLearn(evaluator.definition.name, evaluator.capabilities, data);
  const context = createContext(run);
  if (evaluator.unit === "attribute" && search.unit === "attribute") {
    return { evaluator, search, ...search.search(evaluator.merits(rows, context), rows) };
  }
  if (evaluator.unit === "subset" && search.unit === "subset") {
    return { evaluator, search, ...search.search(evaluator.judge(rows, context), rows, context.signal) };
  }
  throw new MleeError("usage", mismatchOf(evaluator, search));
}
