// Node opens this file in each thread, as it would a plugin's. An algorithm's code is loaded when it is first named.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { DeferredDefinition, Definition } from "@mlee/core-data";
import { loadEntry } from "../load.ts";

type Listed = Omit<DeferredDefinition, "load"> & { readonly entry: string };

const listed: Listed[] = JSON.parse(readFileSync(join(__dirname, "algorithms.json"), "utf8"));

export default listed.map(
  ({ entry, ...known }): DeferredDefinition => ({
    ...known,
    load: () => (loadEntry(entry) as { definition: Definition }).definition,
  }),
);
