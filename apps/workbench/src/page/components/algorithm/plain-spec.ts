// The spec is the only state of an option form. Each control reads its value from it, and writes it back.
import { splitWords, toWord } from "@mlee/core-data";
import type { AlgorithmForm } from "../../../server/operations/algorithms.ts";

export interface PlainSpec {
  readonly form: AlgorithmForm;
  /** By option; several for a list of algorithms. `as` holds the label. */
  readonly texts: ReadonlyMap<string, readonly string[]>;
}

/** undefined unless the spec is an algorithm's own name and `option=value` words. The server makes any other so. */
export function readPlain(spec: string, forms: readonly AlgorithmForm[]): PlainSpec | undefined {
  try {
    const [first, ...words] = splitWords(spec);
    const form = forms.find(({ name }) => name === first?.source);
    const texts = new Map<string, string[]>();
    for (const { key, text } of words) {
      if (key === undefined) return undefined;
      texts.set(key, [...(texts.get(key) ?? []), text]);
    }
    return form && { form, texts };
  } catch {
    return undefined;
  }
}

/** The spec with this option set. Without texts, or with those of its default, the option is left out. */
export function withOption({ form, texts }: PlainSpec, name: string, values: readonly string[]): string {
  const changed = new Map(texts).set(name, values);
  const optionNamed = (key: string): AlgorithmForm["options"][number] | undefined =>
    form.options.find((option) => option.name === key);
  if (JSON.stringify(values) === JSON.stringify(optionNamed(name)?.defaults)) changed.delete(name);
  const keys = new Set([...form.options.map((option) => option.name), ...changed.keys()]);
  const words = [...keys].flatMap((key) => {
    const isNested = optionNamed(key)?.control.type.startsWith("algorithm");
    return (changed.get(key) ?? []).map(
      (text) => `${key}=${isNested && text.includes(" ") ? `(${text})` : toWord(text)}`,
    );
  });
  return [form.name, ...words].join(" ");
}
