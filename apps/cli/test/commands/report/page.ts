// Reads a report with no help from the product.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const ENTITIES = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'", "&amp;": "&" };
const decoded = (text) => text.replace(/&[^;]*;/g, (entity) => ENTITIES[entity]);

export function readReport(...path) {
  const html = readFileSync(join(...path), "utf8");
  const all = (pattern) => [...html.matchAll(pattern)].map((found) => decoded(found[1]));
  return {
    html,
    text: decoded(html.replace(/<(style|script|svg)\b.*?<\/\1>/gs, "").replace(/<[^>]*>/g, "")),
    charts: all(/<figcaption><span>(.*?)<\/span>/gs),
    commands: all(/<pre><code>(.*?)<\/code>/gs),
  };
}
