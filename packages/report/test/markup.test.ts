import fc from "fast-check";
import { expect, it } from "vitest";
import { markup } from "../src/markup.ts";

const ENTITIES = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'", "&amp;": "&" };

it("keeps any printable text as text", () => {
  fc.assert(
    fc.property(fc.string(), (text) => {
      const { source } = markup`${text}`;
      expect(source).not.toMatch(/[<>"']/);
      expect(source.replace(/&[^;]*;/g, (entity) => ENTITIES[entity])).toBe(text);
    }),
  );
});

it("escapes once however deeply parts are nested, and leaves out the absent", () => {
  const items = ["a<", false, undefined, [markup`<i>${"&"}</i>`]];
  expect(markup`<p>${items}</p>`.source).toBe("<p>a&lt;<i>&amp;</i></p>");
});

it("replaces what XML forbids, and what would turn the page's own text around", () => {
  expect(markup`${"a\0b\u202ec\td\n"}`.source).toBe("a\ufffdb\ufffdc\td\n");
});
