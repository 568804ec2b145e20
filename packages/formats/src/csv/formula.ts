// Spreadsheets run a cell that starts with =, @, + or -, unless an apostrophe comes first.
// Texts that already look guarded get one more apostrophe, so that reading undoes exactly what writing did.

/** Signs alone and signed numbers are harmless, and are common labels. */
const HARMLESS = /^(?:[=@]|[+-]+|[+-][\d.]+)$/;

function isFormula(text: string): boolean {
  const bare = text.replace(/^'*\s*/, "");
  return /^[=@+-]/.test(bare) && !HARMLESS.test(bare);
}

/** Digits and blanks alone make no formula. With hyphens, a spreadsheet would subtract. */
const PHONE_NUMBER = /^\+\d[\d ]*$/;

export function guardFormula(text: string): string {
  return isFormula(text) && !PHONE_NUMBER.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && isFormula(text) ? text.slice(1) : text;
}
