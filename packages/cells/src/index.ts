export { columnOfCodes, type Inference, inferReading, type Reading } from "./column.ts";
export { DAY } from "./dates/calendar.ts";
export { type DateParser, dateParser, parseIso, patternParser } from "./dates/parse.ts";
export { ISO_PATTERN, partsOf } from "./dates/pattern.ts";
export { datePrinter, keepsAll, losslessPattern } from "./dates/print.ts";
export { badValueText, undeclaredLabelText } from "./faults.ts";
export { codesByLabel } from "./labels.ts";
export { isMissingQuantity, isPlaceholder } from "./missing.ts";
export {
  type DecimalMark,
  EXACT_DIGITS,
  evidentMark,
  isCode,
  losesDigits,
  otherMark,
  parseNumber,
  plainNumber,
  spelledNumber,
} from "./numbers.ts";
export type { CellOptions, NoteListener } from "./options.ts";
export { isQuantityText } from "./quantities.ts";
export { allowsNumbers, type ColumnRule, columnRules, flagFor } from "./rules.ts";
export { boundTally } from "./survey.ts";
export { Tally } from "./tally.ts";
