import { formatNumber, formatTable, quote } from "@mlee/core-data/text";
import type { ClassesToClusters } from "./classes.ts";
import type { ClusterEvaluation, Silhouette } from "./evaluate.ts";

/** A wider table of classes would be no use on a screen. */
const MAX_PRINTED_CLUSTERS = 40;

function count(weight: number): string {
  return formatNumber(weight, 2);
}

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

function clusterTable({ sizes, silhouette, classes }: ClusterEvaluation): string {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const head = ["Cluster", "Rows", "Share", ...(silhouette ? ["Silhouette"] : []), ...(classes ? ["Class"] : [])];
  const lines = sizes.map((size, cluster) => [
    String(cluster),
    count(size),
    percent(size / total),
    ...(silhouette ? [silhouette.byCluster[cluster]?.toFixed(3) ?? "-"] : []),
    ...(classes ? [classes.clusterClasses[cluster] ?? "-"] : []),
  ]);
  return formatTable([head, ...lines], silhouette ? "rrrrl" : "rrrl");
}

function showSilhouette({ mean, rows, sampled }: Silhouette): string {
  return `${formatNumber(mean)}${sampled ? ` (on a random sample of ${rows} rows)` : ""}`;
}

function figureTable({ squaredError, silhouette, logLikelihood, classes }: ClusterEvaluation): string {
  const lines = [["Squared error", formatNumber(squaredError, 6)]];
  if (silhouette !== undefined) lines.push(["Silhouette", showSilhouette(silhouette)]);
  if (logLikelihood !== undefined) lines.push(["Log-likelihood per row", formatNumber(logLikelihood, 5)]);
  if (classes !== undefined) {
    lines.push(["Incorrectly clustered", `${count(classes.incorrect)} (${percent(classes.error)})`]);
    lines.push(["Adjusted Rand index", formatNumber(classes.adjustedRand)]);
  }
  return formatTable(lines, "l");
}

function classTable({ target, classes, counts, clusterClasses }: ClassesToClusters): string {
  const lines = classes.map((label, code) => [label, ...counts[code].map(count)]);
  const head = ["", ...clusterClasses.map((_, cluster) => String(cluster))];
  return `Classes of ${quote(target)} by cluster\n${formatTable([head, ...lines])}`;
}

/** An evaluation as text for people. */
export function formatClusterEvaluation(evaluation: ClusterEvaluation): string {
  const { classes, sizes } = evaluation;
  const byClass = classes !== undefined && sizes.length <= MAX_PRINTED_CLUSTERS ? [classTable(classes)] : [];
  return [clusterTable(evaluation), figureTable(evaluation), ...byClass].join("\n\n");
}
