// Holds the output that a page shows against what was printed.

/** One such line in a page stands for all the lines that it leaves out. */
const ELISION = "...";
/** Only a slow machine prints these. */
const PROGRESS = /^\d+ of \d+ tasks? in \d/;

function linesOf(output) {
  const lines = output.trimEnd().split("\n");
  return lines.map((line) => line.trimEnd()).filter((line) => !PROGRESS.test(line));
}

/** What the page ought to show: `printed`, with as many lines before and after an elision as `shown` has. */
export function asShown(printed, shown) {
  const [lines, pattern] = [linesOf(printed), linesOf(shown)];
  const head = pattern.indexOf(ELISION);
  if (head === -1 || lines.length < pattern.length) return lines.join("\n");
  const tail = pattern.length - head - 1;
  return [...lines.slice(0, head), ELISION, ...lines.slice(lines.length - tail)].join("\n");
}

/** Takes out the last column of a table in which that is `CPU s`. */
export function withoutTimes(output) {
  return output.replace(/ CPU s(\n.+)+/g, (rows) => rows.replace(/ +[\d.]+$/gm, ""));
}
