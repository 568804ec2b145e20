const MEBIBYTE = 2 ** 20;

/** Far above real use, so that a damaged or hostile file is refused before it exhausts the memory. */
export const LIMITS = {
  /** Of a line, or of a CSV record that spans lines. */
  lineBytes: 64 * MEBIBYTE,
  /** Among the first rows of delimited text, from which its layout is guessed. */
  emptyRows: 100_000,
  attributes: 5_000_000,
  /** Of relational attributes within one another. */
  nesting: 16,
  /** What gzip may expand to whatever its own size. */
  freeExpansionBytes: 256 * MEBIBYTE,
  /** Past that, how many times its own size it may expand to. */
  expansionRatio: 500,
  /** Of a file whose format must be read in one piece. */
  wholeFileBytes: 2047 * MEBIBYTE,
} as const;

export function inMebibytes(bytes: number): string {
  return `${Math.round(bytes / MEBIBYTE)} MiB`;
}
