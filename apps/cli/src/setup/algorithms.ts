// All built-in algorithms. They are bundled as one script, with their own copy of core-data, as a plugin might be.
export * from "@mlee/associations";
export * from "@mlee/clusterers";
export * from "@mlee/filters";
export * from "@mlee/generators";
export * from "@mlee/learners";
export * from "@mlee/neighbours";
export * from "@mlee/selection";
// These take the place of the package's exports of the same names.
export {
  selectedForC45 as selected,
  selectWithTreeAlias as select,
  singleAttributeByOneR as singleAttribute,
  treeUseByC45 as treeUse,
} from "../commands/select/with-learners.ts";
