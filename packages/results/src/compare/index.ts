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
