// The pieces of which every section is made.
import { type Content, type Markup, markup } from "../markup.ts";

export interface Section {
  /** Its anchor, and in capitals its entry in the list of contents. */
  readonly id: string;
  readonly title: string;
  readonly body: Content;
}

/**
 * A name from the data. It is set apart, so that a right-to-left script does not reorder what stands around it, and
 * may break after an underscore.
 */
export function nameOf(text: string): Markup {
  const pieces = text.split("_").map((piece, at) => (at === 0 ? piece : markup`_<wbr>${piece}`));
  return markup`<bdi>${pieces}</bdi>`;
}

export function lead(text: Content): Markup {
  return markup`<p class="lead">${text}</p>`;
}

export function note(text: Content): Markup {
  return markup`<p class="note">${text}</p>`;
}

export function chartRow(figures: Content): Markup {
  return markup`<div class="charts">${figures}</div>`;
}

export function bullets(items: readonly Content[]): Content {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

/** What most readers can do without. It is opened for printing. */
export function folded(title: string, body: Content): Markup {
  return markup`<details class="printed"><summary>${title}</summary>${body}</details>`;
}

/** A table that scrolls sideways where it must, by the keyboard too. */
export function table(name: string, parts: Content): Markup {
  return markup`<div class="scroll" tabindex="0" role="region" aria-label="${name}"><table>${parts}</table></div>`;
}

export function headRow(cells: Content): Markup {
  return markup`<thead><tr>${cells}</tr></thead>`;
}

export type Fact = readonly [name: string, value: Content];

/** Those without a value are left out. */
export function factList(facts: readonly Fact[]): Markup {
  const known = facts.filter(([, value]) => value !== undefined && value !== false);
  return markup`<dl class="facts">${known.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}
