export { columnOfCodes, type Inference, inferReading, isQuantityText } from "./column.ts";
export { DAY } from "./dates/calendar.ts";
export { type DateParser, dateParser, parseIso, patternParser } from "./dates/parse.ts";
export { ISO_PATTERN, partsOf } from "./dates/pattern.ts";
export { datePrinter, keepsAll, losslessPattern } from "./dates/print.ts";
export { badValueText, undeclaredLabelText } from "./faults.ts";
export type { Reading } from "./fit.ts";
export { codesByLabel, likenessOf, truthOf, wordsIn } from "./labels.ts";
export { countCell, type LooseCell, looseColumn, readLoose, takesNumbers, tallyFor } from "./loose.ts";
export { isMatched, matchColumns } from "./match.ts";
export { isMissingQuantity, isPlaceholder } from "./missing.ts";
export { nameOfPath, visitMembers } from "./nested.ts";
export {
  type DecimalMark,
  evidentMark,
  isCode,
  losesDigits,
  parseNumber,
  plainNumber,
  spelledNumber,
} from "./numbers.ts";
export type { CellOptions, NoteListener } from "./options.ts";
export { type RecordOptions, readRecords } from "./records.ts";
export { allowsNumbers, type ColumnRule, columnRules, flagFor, withRecordedCells } from "./rules.ts";
export { sizesOf } from "./sizes.ts";
export { boundTally, settleColumns } from "./table.ts";
export { Tally } from "./tally.ts";
export { verbatimAttribute, verbatimColumns, verbatimOf } from "./verbatim.ts";
