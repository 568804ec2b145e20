// All text reaches a page or a chart through `markup`, which escapes whatever is not markup already.

/** HTML or SVG that is safe to show. */
export interface Markup {
  readonly source: string;
}

/** Nothing is written for undefined and false, so that a part can be conditional. */
export type Content = Markup | string | number | undefined | false | readonly Content[];

// Besides the five that have a meaning: characters that XML forbids, and those that turn the text after them around.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const UNSAFE = /[&<>"'\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]/g;
const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function sourceOf(content: Content): string {
  // A number is a coordinate, for which a tenth of a pixel is enough. Figures for the reader are formatted first.
  if (typeof content === "number") return String(Math.round(content * 10) / 10);
  if (typeof content === "string") return content.replace(UNSAFE, (found) => ENTITIES[found] ?? "\ufffd");
  if (content === undefined || content === false) return "";
  if ("source" in content) return content.source;
  let source = "";
  for (let at = 0; at < content.length; at++) source += sourceOf(content[at]);
  return source;
}

/** A template whose values stay text, between tags and in quoted attributes alike. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  let source = parts[0];
  for (let at = 0; at < values.length; at++) source += sourceOf(values[at]) + parts[at + 1];
  return { source };
}
