import type { ReactNode } from "react";
import { Button } from "../button.tsx";
import { Section } from "../layout.tsx";
import { AlgorithmField, type AlgorithmFieldProps } from "./algorithm-field.tsx";

interface AlgorithmListProps extends Pick<AlgorithmFieldProps, "kind" | "forTable"> {
  readonly specs: readonly string[];
  onChange(specs: string[]): void;
  labelOf(position: number): string;
  /** So many cannot be removed. */
  readonly least?: number;
}

/** A field for each of several algorithms. */
export function AlgorithmList({ specs, onChange, labelOf, least = 0, ...field }: AlgorithmListProps): ReactNode {
  const remover = (at: number): ReactNode => (
    <Button aria-label={`Remove ${labelOf(at).toLowerCase()}`} onClick={() => onChange(specs.toSpliced(at, 1))}>
      Remove
    </Button>
  );
  return [...specs.entries()].map(([at, spec]) => (
    <Section key={at} title={labelOf(at)} tools={specs.length > least ? remover(at) : undefined}>
      <AlgorithmField
        {...field}
        label={labelOf(at)}
        spec={spec}
        onChange={(changed) => onChange(specs.with(at, changed))}
      />
    </Section>
  ));
}
