// Gives each built-in algorithm an entry of its own, so that a command or thread loads only those that it uses.
// src/setup/built-ins.ts finds them through the list that is written here.
import { isDefinition } from "@mlee/core-data";

const PREFIX = "\0algorithm:";

/** By the name of its entry, each definition and the line that exports it. */
async function collect(packages, replacements) {
  const found = new Map();
  const add = (source, exports, mayReplace) => {
    for (const [exported, definition] of Object.entries(exports).filter(([, value]) => isDefinition(value))) {
      const entry = `${definition.kind}-${definition.name}`;
      if (found.has(entry) && !mayReplace) throw new Error(`${source} exports a second ${entry}`);
      found.set(entry, { definition, code: `export { ${exported} as definition } from ${JSON.stringify(source)};` });
    }
  };
  for (const name of packages) add(name, await import(name), false);
  add(replacements, await import(replacements), true);
  return found;
}

/** The definitions in the module `replacements` take the place of the packages' own of the same kind and name. */
export function deferredAlgorithms({ packages, replacements }) {
  const ours = { id: new RegExp(`^${PREFIX}`) };
  let found;
  return {
    name: "deferred-algorithms",
    async buildStart() {
      found = await collect(packages, replacements);
      const list = [...found].map(([entry, { definition }]) => {
        const { kind, name, summary, aliases } = definition;
        this.emitFile({ type: "chunk", id: PREFIX + entry, fileName: `${entry}.entry.js` });
        return { entry, kind, name, summary, aliases: aliases.map((alias) => ({ name: alias.name })) };
      });
      this.emitFile({ type: "asset", fileName: "algorithms.json", source: JSON.stringify(list) });
    },
    resolveId: { filter: ours, handler: (id) => id },
    load: { filter: ours, handler: (id) => found.get(id.slice(PREFIX.length)).code },
  };
}
