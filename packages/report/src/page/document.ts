import { createHash } from "node:crypto";
import { capitalised } from "@mlee/core-data/text";
import { type Content, markup } from "../markup.ts";
import { nameOf, type Section } from "./parts.ts";
import { PAGE_SCRIPT } from "./script.ts";
import { pageStyles } from "./styles.ts";

export interface Page {
  readonly title: string;
  /** What stands between the title and the list of contents. */
  readonly opening: Content;
  readonly sections: readonly Section[];
}

/** The page may apply its own style sheet and run its own script, and nothing else. It can load and send nothing. */
function securityPolicy(styles: string): string {
  const allow = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
  const own = `style-src ${allow(styles)}; script-src ${allow(PAGE_SCRIPT)}`;
  return `default-src 'none'; ${own}; base-uri 'none'; form-action 'none'`;
}

export function documentOf({ title, opening, sections }: Page): string {
  const styles = pageStyles();
  const links = sections.map(({ id }) => markup`<a href="#${id}">${capitalised(id)}</a>`);
  const bodies = sections.map(
    (section) => markup`<section id="${section.id}"><h2>${section.title}</h2>${section.body}</section>\n`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(styles)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="mlee">
<title>${title}: mlee report</title>
<style>${{ source: styles }}</style>
</head>
<body>
<header><p class="kicker">Which learner is best, and is the difference real?</p><h1>${nameOf(title)}</h1>${opening}</header>
<nav aria-label="Contents">${links}</nav>
<main>
${bodies}</main>
<script>${{ source: PAGE_SCRIPT }}</script>
</body>
</html>
`.source;
}
