// Guessing how cells are set apart, from the first records.
import { parseNumber } from "@mlee/cells";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { ReadContext } from "../format.ts";
import { commonest, isBlank } from "../layout/row-texts.ts";
import { LIMITS } from "../limits.ts";
import { LineFault } from "../problems.ts";
import { CR, LF, lineEndFrom } from "../scan/bytes.ts";
import type { Cursor } from "../scan/cursor.ts";
import { type Dialect, Splitter } from "./splitter.ts";

export interface Sample {
  readonly dialect: Dialect;
  readonly records: readonly (readonly string[])[];
  /** The line on which each record starts, and then the line after the last. */
  readonly lines: readonly number[];
  readonly width: number;
  /** The share of the records that have that width. */
  readonly agreement: number;
}

/** Where several fit equally, the first wins: commas are also decimal marks, and the last two occur in text. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SEPARATOR_NAMES: Readonly<Record<string, string>> = {
  "\\t": "\t",
  tab: "\t",
  space: " ",
  comma: ",",
  semicolon: ";",
};

/** A cell that goes on after its closing quote, which no program that encloses cells would write. */
const QUOTES_AS_TEXT = /(?:^|\t)"[^"\\\t\r\n]+" *[^"\s,;|]/m;

const ENCLOSED_BETWEEN_COMMAS = /(?<=^|[,;])"(?:[^"]|"")*"(?=[,;\r]|$)/g;

/** Tabs need no enclosures, so corpora of texts are often saved without any. */
function isTabbedText(text: string): boolean {
  return text.split("\n", 10).every((line) => line === "" || line.replace(ENCLOSED_BETWEEN_COMMAS, "").includes("\t"));
}

/** Splits up to `maxRecords` records that are not blank, or until too many are. Lines count from 1 at the start of `bytes`. */
export function sampleWith(dialect: Dialect, bytes: Buffer, limit: number, maxRecords: number): Sample {
  const splitter = new Splitter(dialect);
  const records: string[][] = [];
  const lines = [1];
  for (let at = 0, filled = 0; at < limit && filled < maxRecords && records.length - filled <= LIMITS.emptyRows; ) {
    let record: ReturnType<Splitter["record"]>;
    try {
      record = splitter.record(bytes, at, limit);
    } catch (fault) {
      if (!(fault instanceof LineFault)) throw fault;
    }
    // A quote that is never closed is reported when the rows are read.
    const end = record?.end ?? lineEndFrom(bytes, at);
    const cells = record?.cells ?? bytes.toString("utf8", at, end).split(dialect.separator);
    records.push(cells);
    lines.push(lines[lines.length - 1] + 1 + (record === undefined ? 0 : splitter.breaks));
    if (!isBlank(cells)) filled++;
    at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
  }
  const filled = records.filter((cells) => !isBlank(cells));
  const widths = filled.map((cells) => cells.length);
  const wide = widths.filter((width) => width > 1);
  // Titles and remarks have one cell, and may outnumber the rows of a short table.
  const isWide =
    wide.length > widths.length / 2 || (wide.length > 1 && widths.slice(-wide.length).every((width) => width > 1));
  const width = isWide ? commonest(wide) : 1;
  return {
    dialect,
    records,
    lines,
    width,
    agreement: widths.filter((other) => other === width).length / widths.length,
  };
}

function asciiCharacter(text: string, flag: string): string {
  if (/^[\0-\x7f]$/.test(text) && !/[\r\n]/.test(text)) return text;
  throw new MleeError("usage", `${flag}: expected one ASCII character, got ${quote(text)}`);
}

function outsideQuotes(text: string): string {
  return text.replace(/"[^"]*"/g, "");
}

function isMostlyNumbers({ records }: Sample): boolean {
  const cells = records.flat();
  return cells.filter((cell) => parseNumber(cell) !== undefined).length > cells.length / 3;
}

/** One column of decimal commas under its name would otherwise be two columns under a title. */
function isCommaColumn(text: string): boolean {
  const [name, ...values] = text.trim().split(/[\r\n]+/);
  return /^[^,]*\p{L}[^,]*$/u.test(name) && values.length > 0 && values.every((value) => /^-?\d+(,\d+)?$/.test(value));
}

function chooseSeparator(text: string, sampleFor: (separator: string) => Sample, note: ReadContext["note"]): Sample {
  if (isCommaColumn(text)) return sampleFor(";");
  // As R's write.table saves by default.
  if (/^"[^"\r\n]*"(?: "[^"\r\n]*")+[\r\n]/.test(text)) return sampleFor(" ");
  const outside = outsideQuotes(text);
  const samples = SEPARATORS.filter((separator) => outside.includes(separator)).map(sampleFor);
  const [best, rival] = samples.filter(({ width }) => width > 1).sort((a, b) => b.agreement - a.agreement);
  if (best === undefined) {
    const spaced = sampleFor(" ");
    if (spaced.width === 1 || spaced.agreement < 0.9 || !isMostlyNumbers(spaced)) return sampleFor(",");
    note("cells are taken to be set apart by spaces; --separator names another character");
    return spaced;
  }
  if (rival?.agreement !== best.agreement) return best;
  // A tab that merely pads cells comes with their real separator.
  const chosen =
    best.dialect.separator === "\t" && best.width === rival.width && /[,;|]\t|\t[,;|]/.test(text) ? rival : best;
  const [used, other] = (chosen === best ? [best, rival] : [rival, best]).map(({ dialect }) =>
    quote(dialect.separator),
  );
  note(`cells may be set apart by ${used} or by ${other}; ${used} is taken, and --separator names the other`);
  return chosen;
}

/** The first `maxRecords` records at hand, split as the options say or as fits them best. */
export function sampleRecords(
  { bytes, end: limit }: Cursor,
  maxRecords: number,
  isTsv: boolean,
  { options, note }: ReadContext,
): Sample {
  const text = bytes.toString("utf8", 0, Math.min(limit, 1 << 20));
  const given = options.enclosures === undefined ? undefined : [...options.enclosures.replaceAll(",", "")];
  const enclosures =
    given?.map((character) => asciiCharacter(character, "--enclosures")).join("") ??
    (QUOTES_AS_TEXT.test(text) && isTabbedText(text) ? "" : '"');
  const backslashes = /\\"[^",;|\s]/.test(text);
  const carriageReturns = /[\r\n]/.exec(outsideQuotes(text))?.[0] === "\r";
  // Weka encloses in apostrophes. Whoever uses double quotes means an apostrophe as text.
  const mayUseApostrophes = given === undefined && enclosures !== "" && !/(?:^|[,;|\t]) *"/m.test(text);
  const sampleFor = (separator: string): Sample => {
    const plain = sampleWith({ separator, enclosures, backslashes, carriageReturns }, bytes, limit, maxRecords);
    if (!mayUseApostrophes) return plain;
    const dialect = { ...plain.dialect, enclosures: `"'` };
    const other = text.includes("'") ? sampleWith(dialect, bytes, limit, maxRecords) : { ...plain, dialect };
    return other.agreement >= plain.agreement ? other : plain;
  };
  // Excel's own way to name the separator.
  const announced = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(text)?.[1];
  // A file that is called TSV is believed, unless it has no tab and its first line has another separator.
  const isTabbed = isTsv && (text.includes("\t") || !/^.*[,;|]/.test(text));
  const separator = options.separator ?? announced ?? (isTabbed ? "\t" : undefined);
  if (separator === undefined) return chooseSeparator(text, sampleFor, note);
  const sample = sampleFor(
    asciiCharacter(Object.hasOwn(SEPARATOR_NAMES, separator) ? SEPARATOR_NAMES[separator] : separator, "--separator"),
  );
  return announced === undefined ? sample : { ...sample, records: sample.records.with(0, [""]) };
}
