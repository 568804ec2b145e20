/** A measure's value, or the reason why it has none. */
export type Figure = number | { readonly reason: string };

/** Figures by name. */
export type Figures = Record<string, Figure>;

/** The same reason for each of the named measures. */
export function inapplicable(names: readonly string[], reason: string): Figures {
  return Object.fromEntries(names.map((name) => [name, { reason }]));
}
