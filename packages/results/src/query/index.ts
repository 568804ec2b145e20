export type { ResultCell } from "./columns.ts";
export { compareHosts, type HostComparison, type HostComparisonOptions, type HostTime } from "./compare-hosts.ts";
export type { Breakup } from "./experiment.ts";
export { formatHostLisp } from "./format-lisp.ts";
export { formatResultNames, formatResultTable, resultRecords, type TableStyle } from "./format-results.ts";
export { formatHostFactors, type HostFactor, readHostFactors } from "./host-factors.ts";
export { queryResults, type ResultQuery, type ResultTable } from "./query.ts";
