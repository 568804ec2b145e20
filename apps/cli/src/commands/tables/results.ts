import { writeWhole } from "@mlee/formats";
import {
  type Breakup,
  formatResultNames,
  formatResultTable,
  queryResults,
  readHostFactors,
  resultRecords,
  type TableStyle,
} from "@mlee/results";
import { type Command, Option } from "commander";
import { collect } from "../../flag-values.ts";
import { note, stdout } from "../../output.ts";
import { addResultPaths, checkResultOutputs } from "./paths.ts";

interface ResultsFlags extends Pick<TableStyle, "separator" | "missing" | "strip"> {
  readonly field?: string[];
  readonly breakup: Breakup;
  readonly output?: string;
  readonly names?: string;
  readonly fn?: boolean;
  readonly hostnorm?: string;
  readonly algnorm?: string;
  readonly mnp?: string;
  readonly ignoredct?: boolean;
  readonly ignoreresults?: boolean;
  readonly ignorestats?: boolean;
  readonly json?: boolean;
}

const FIELDS_HELP = `
Fields:
  stats.NAME, results.NAME, dct.NAME   a line of that file, such as stats.Error
  %DS, %DIR, %LA                       the files' stem, their folder, the learner
  %REP, %FLD                           repetition and fold, for -breakup foldla
  %LA1, %LA2                           the two learners, for -breakup lapair
  AVG, SUM, COUNT, MIN, MAX            over the names that match: 'MAX(dct.Attr_.*)'
  ACC(FIELD)                           1 minus the field

Example:
  mlee results mlee-results -fn -f %DS -f %LA -f stats.Error -f results.Traintime`;

async function tabulate(paths: string[], flags: ResultsFlags): Promise<void> {
  checkResultOutputs([flags.output, flags.names], paths, flags.hostnorm);
  const table = await queryResults(paths, {
    fields: flags.field,
    breakup: flags.breakup,
    ignore: (["dct", "results", "stats"] as const).filter((kind) => flags[`ignore${kind}`]),
    hostFactors: flags.hostnorm === undefined ? undefined : readHostFactors(flags.hostnorm),
    relativeTo: flags.algnorm,
    onNote: (text) => note(`mlee: ${text}`),
  });
  const separator = flags.separator === "\\t" ? "\t" : flags.separator;
  const style = { separator, header: flags.fn, missing: flags.missing, absent: flags.mnp, strip: flags.strip };
  const text = flags.json
    ? `${JSON.stringify(resultRecords(table, style), undefined, 2)}\n`
    : formatResultTable(table, style);
  if (flags.names !== undefined) writeWhole(flags.names, formatResultNames(table, style));
  if (flags.output === undefined) stdout.write(text);
  else writeWhole(flags.output, text);
}

export function define(command: Command): void {
  const breakup = new Option("--breakup <level>", "a row per data set, learner, pair of learners, or learner and fold");
  addResultPaths(command)
    .option("-f, --field <field>", "a column; may be repeated (default: stem, learner and error)", collect)
    .addOption(breakup.choices(["ds", "la", "lapair", "foldla"]).default("la"))
    .option("-o, --output <file>", "write the table there")
    .option("-n, --names <file>", "also write a C4.5 names line for each column there")
    .option("--fn", "start with a line of field names")
    .option("--hostnorm <file>", 'convert times to the reference host, by a table from "mlee times"')
    .option("--algnorm <learner>", "give times as multiples of this learner's")
    .option("-s, --separator <text>", "between fields; \\t is a tab", ",")
    .option("-m, --missing <text>", "for a missing value", "?")
    .option("--mnp <text>", "for a field that the files do not have (default: as -m)")
    .option("--strip", "keep only letters, digits, _ . and - in text")
    .option("--ignoredct", "do not read .dct files")
    // The synopsis in METAL's manual spells it so.
    .addOption(new Option("--ignoredc").hideHelp().implies({ ignoredct: true }))
    .option("--ignoreresults", "do not read .results files")
    .option("--ignorestats", "do not read .stats files")
    .option("--json", "print JSON, an object per row")
    .addHelpText("after", FIELDS_HELP)
    .action(tabulate);
}
