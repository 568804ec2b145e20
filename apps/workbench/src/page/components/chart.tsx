import { type Chart, darkChartStyles } from "@mlee/report/charts";
import type { ReactNode } from "react";

// The policy allows no <style> element, so the report's dark colours are added as a sheet that the script makes.
const darkColours = new CSSStyleSheet();
darkColours.replaceSync(`
  :root[data-theme="dark"] .chart { ${darkChartStyles()} }
  @media (prefers-color-scheme: dark) { :root:not([data-theme="light"]) .chart { ${darkChartStyles()} } }
`);
document.adoptedStyleSheets = [...document.adoptedStyleSheets, darkColours];

/** A chart of `@mlee/report`. Several go well in a `<div className="charts">`. */
export function ChartCard({ chart }: { chart: Chart }): ReactNode {
  return (
    <figure className="card chart">
      <figcaption>{chart.title}</figcaption>
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: the report's markup escapes every text that it is given */}
      <div dangerouslySetInnerHTML={{ __html: chart.svg }} />
    </figure>
  );
}
