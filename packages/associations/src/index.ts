export { apriori } from "./apriori.ts";
export type { AssociationRule, Associations, Associator, FrequentItemSet, RuleMetric } from "./contract.ts";
export { type AssociatorDeclaration, defineAssociator } from "./define.ts";
export { formatAssociations } from "./format.ts";
export { fpgrowth } from "./fpgrowth.ts";
export { type Labelling, labellingOf } from "./labelling.ts";
