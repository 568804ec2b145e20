import { createRegistry, isDefinition } from "@mlee/core-data";

const PACKAGES = ["associations", "clusterers", "filters", "generators", "learners", "neighbours", "selection"];
const modules = await Promise.all(PACKAGES.map((name) => import(`@mlee/${name}`)));

export const registry = createRegistry(modules.flatMap(Object.values).filter(isDefinition));
