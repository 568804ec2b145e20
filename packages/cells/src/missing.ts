const MISSING_QUANTITY = /^(?:n\/?a|n\.a\.?|[+-]?nan|null|#n\/a|\\n|<na>|nat)$/i;
const PLACEHOLDER = new RegExp(
  [
    /^(?:[-–—.*?]+|none|nil|missing|unknown|undefined|pending|refused|tbd|n[/.]?d\.?|bdl|<? ?lo[dq])$/,
    /^not (?:a(?:vail|pplic)able|(?:ask|detect|measur|record|report|stat|test)ed|done|given|known)$/,
    /^(?:#[\p{L}/0]+[!?]?|err:\d+)$/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "iu",
);

/** Whether a word says plainly that a number or a date is missing. Among labels, "NA" may well be one. */
export function isMissingQuantity(text: string): boolean {
  return text === "" || MISSING_QUANTITY.test(text);
}

/** Whether a word most likely stands in for a number, as a dash or a spreadsheet's error does. */
export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}
