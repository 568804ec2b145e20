// Nothing that this module imports needs Node, so a page can draw these charts itself.
export type { Chart } from "../drawing/chart.ts";
export { darkChartStyles } from "../drawing/palette.ts";
export { type Confusion, type ConfusionCell, summariseConfusion } from "../summary/confusion.ts";
export { type CurveSummary, type Curves, summariseCurves } from "../summary/curves.ts";
export { type Dot, type Scatter, summariseScatter } from "../summary/scatter.ts";
export { confusionChart } from "./confusion.ts";
export { type CurveSeries, calibrationChart, precisionRecallChart, rocChart } from "./curves.ts";
export { predictionChart, residualChart } from "./scatter.ts";
