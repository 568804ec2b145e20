import type { Capabilities } from "@mlee/core-data";

/** For filters that pass on whatever they do not work on, and need no target. */
export const ANY_TABLE: Capabilities = {
  attributes: ["numeric", "nominal", "string", "date", "relational"],
  missing: true,
  weights: true,
};

/** The same, for filters that learn from classes. */
export const ANY_TABLE_WITH_CLASSES: Capabilities = { ...ANY_TABLE, targets: ["nominal"] };
