// Wording for messages, and text tables for the terminal.

export { default as displayWidth } from "fast-string-width";
export { formatDate } from "./dates.ts";
export { parseDecimal, significantDigits } from "./decimal.ts";
export { tryParseJson } from "./json.ts";
export { noteOnce } from "./notes.ts";
export { onOneLine } from "./one-line.ts";
export { checkedPattern, literalPattern, UNSPACED_LETTER, wholePattern } from "./patterns.ts";
export { capitalised, countOf, formatNumber, listOf, quote, showValue } from "./phrases.ts";
export { shellWord } from "./shell.ts";
export { didYouMean } from "./suggest.ts";
export { formatTable } from "./table.ts";
export { decodeUrlPart, parseServerUrl, withoutSecrets } from "./urls.ts";
