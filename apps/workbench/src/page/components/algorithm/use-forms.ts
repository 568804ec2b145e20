import { useEffect, useState } from "react";
import type { AlgorithmForm } from "../../../server/operations/algorithms.ts";
import { query } from "../../server/api.ts";

/** The algorithms do not change while the server runs, so each kind is fetched once. */
const fetched = new Map<string, readonly AlgorithmForm[]>();
const NONE: readonly AlgorithmForm[] = [];

export function useForms(kind: string): readonly AlgorithmForm[] {
  const [, setArrived] = useState<string>();
  useEffect(() => {
    if (fetched.has(kind)) return;
    // If the server is gone, the shell says so.
    query("algorithms.list", { kind }).then(
      (forms) => {
        fetched.set(kind, forms);
        setArrived(kind);
      },
      () => undefined,
    );
  }, [kind]);
  return fetched.get(kind) ?? NONE;
}
