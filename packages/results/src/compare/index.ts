export { requireComparable } from "./comparable.ts";
export { compareExperiments } from "./compare.ts";
export {
  COMPARISON_TESTS,
  type Comparison,
  type ComparisonCell,
  type ComparisonOptions,
  type ComparisonRanking,
  type ComparisonRow,
  type ComparisonTotal,
} from "./comparison.ts";
export { COMPARISON_WRITERS } from "./write/formats.ts";
export { type ComparisonSheet, comparisonSheet } from "./write/sheet.ts";
export { unitFormat } from "./write/unit-format.ts";
