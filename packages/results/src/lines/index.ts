export { formatLines, type Line, type LineValue, parseLines } from "./lines.ts";
