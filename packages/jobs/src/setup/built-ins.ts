// Every built-in algorithm. Each thread imports this module, as it would a plugin's.
import * as associations from "@mlee/associations";
import * as clusterers from "@mlee/clusterers";
import { type Definition, isDefinition } from "@mlee/core-data";
import * as filters from "@mlee/filters";
import * as generators from "@mlee/generators";
import * as learners from "@mlee/learners";
import * as neighbours from "@mlee/neighbours";
import * as selection from "@mlee/selection";
import * as defaults from "./defaults.ts";

const modules = [associations, clusterers, filters, generators, learners, neighbours, selection, defaults];
const all: Definition[] = modules.flatMap((module) => Object.values<unknown>(module).filter(isDefinition));

/** Those of `defaults` take the place of their packages' own. */
export default [...new Map(all.map((definition) => [`${definition.kind} ${definition.name}`, definition])).values()];
