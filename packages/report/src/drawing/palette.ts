// Charts carry their light colours as plain attributes, which every program that reads SVG understands. A dark page
// swaps each for its twin with a style rule.

export const PAPER = "#ffffff";
export const INK = "#1c2430";
export const MUTED = "#5a6472";
export const RULE = "#9aa3af";
export const GRID = "#e6e9ee";
export const GOOD = "#1565b8";
export const BAD = "#c2510a";

const TWINS: readonly (readonly [light: string, dark: string])[] = [
  [PAPER, "#14181f"],
  [INK, "#e7eaef"],
  [MUTED, "#a3adba"],
  [RULE, "#667180"],
  [GRID, "#2a313c"],
  [GOOD, "#6db3f8"],
  [BAD, "#f59b57"],
  ["#0b8566", "#43cfa5"],
  ["#b23e8b", "#ea8fcb"],
  ["#8f7400", "#dcc74f"],
  ["#6a4fc9", "#ad9cf7"],
];

/** How one of several curves is told from the others, with or without colour. */
export const SERIES = [
  { colour: GOOD, dashes: "none" },
  { colour: BAD, dashes: "7 3" },
  { colour: "#0b8566", dashes: "2 2" },
  { colour: "#b23e8b", dashes: "8 2 2 2" },
  { colour: "#8f7400", dashes: "4 4" },
  { colour: "#6a4fc9", dashes: "13 3" },
  { colour: MUTED, dashes: "6 2 2 2 2 2" },
];

/** CSS rules that suit the charts in a page to a dark background. Put them inside the page's rule for dark mode. */
export function darkChartStyles(): string {
  const swap = (property: string): string[] =>
    TWINS.map(([light, dark]) => `[${property}="${light}"]{${property}:${dark}}`);
  return [...swap("fill"), ...swap("stroke")].join("");
}
