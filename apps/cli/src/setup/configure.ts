import { type AlgorithmKinds, parseSpec, type Registry } from "@mlee/core-data";
import { note } from "../output.ts";

/** The algorithm that a spec names. If the name is that of a closed program, a note says what runs in its place. */
export function configure<Kind extends keyof AlgorithmKinds>(
  registry: Registry,
  kind: Kind,
  spec: string,
): AlgorithmKinds[Kind] {
  const { algorithm, alias } = parseSpec(registry, kind, spec);
  if (alias?.standsInFor !== undefined) {
    note(`${alias.name} runs ${algorithm.definition.name} as a stand-in for ${alias.standsInFor}`);
  }
  return algorithm;
}
