import { advise, formatBase, parseBase, shippedBase } from "@mlee/meta";
import { firstFile, inputOf, registry, smallTable } from "./inputs.js";

export const advisorBase = {
  samples() {
    const { credits, entries } = shippedBase();
    const few = entries.filter(({ task }) => task === "classification").slice(0, 3);
    const base = { credits, entries: few.map((entry) => ({ ...entry, results: entry.results.slice(0, 4) })) };
    return [inputOf({ "base.jsonl": formatBase(base) })];
  },
  run: (input) => advise(smallTable("kind"), { base: parseBase(String(firstFile(input)[1])), registry, tradeOff: 1 }),
};
