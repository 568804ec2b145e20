export type { NamedChart } from "./page/gallery.ts";
export { type Report, renderReport } from "./render.ts";
export { type ExperimentSummary, type SummaryOptions, summariseExperiment } from "./summary/experiment.ts";
