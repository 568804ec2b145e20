import { MleeError } from "@mlee/core-data";
import { documentOf } from "./page/document.ts";
import { experimentPage } from "./page/experiment.ts";
import { Gallery, type NamedChart } from "./page/gallery.ts";
import { overviewPage } from "./page/overview.ts";
import type { ExperimentSummary } from "./summary/experiment.ts";

/** A finished report. */
export interface Report {
  /** One document that needs no other file and no network. */
  readonly html: string;
  /** Every chart in it. */
  readonly charts: readonly NamedChart[];
}

/** The report on one experiment, or on several with their comparison. The same summaries give the same text. */
export function renderReport(summaries: readonly ExperimentSummary[]): Report {
  if (summaries.length === 0) throw new MleeError("usage", "a report needs at least one experiment");
  const gallery = new Gallery();
  const page = summaries.length === 1 ? experimentPage(summaries[0], gallery) : overviewPage(summaries, gallery);
  return { html: documentOf(page), charts: gallery.charts };
}
