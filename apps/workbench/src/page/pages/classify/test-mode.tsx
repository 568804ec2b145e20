import type { ReactNode } from "react";
import { NumberField, SelectField } from "../../components/fields.tsx";
import { FileField } from "../../components/file-picker.tsx";
import type { InputOf } from "../../server/api.ts";

type TestMode = InputOf<"classify.run">["test"];

/** Numbers are texts, as they are typed. Those of the other modes are kept for when they are chosen again. */
export const FIRST_SETTINGS = {
  method: "cv" as TestMode["method"],
  ...{ folds: "10", repeats: "1", percent: "34", samples: "20", path: "", seed: "1" },
};

export type TestSettings = typeof FIRST_SETTINGS;

const METHODS = [
  { value: "cv", label: "Cross-validation" },
  { value: "weka", label: "Cross-validation on Weka's folds" },
  { value: "holdout", label: "Holdout" },
  { value: "loo", label: "Leave-one-out" },
  { value: "bootstrap", label: "Bootstrap" },
  { value: "file", label: "Test file" },
  { value: "training", label: "Training set" },
] as const;

const RESAMPLINGS = METHODS.filter(({ value }) => value !== "file" && value !== "training");

/** Dividing by 100 would make 0.33299999999999996 of 33.3. */
export function fractionOf(percent: string): number {
  return Number(`${Number(percent)}e-2`);
}

export function testModeOf({ method, folds, repeats, percent, samples, path }: TestSettings): TestMode {
  switch (method) {
    case "cv":
    case "weka":
      return { method, folds: Number(folds), repeats: Number(repeats) };
    case "holdout":
      return { method, fraction: fractionOf(percent), repeats: Number(repeats) };
    case "bootstrap":
      return { method, samples: Number(samples) };
    case "file":
      return { method, path };
    default:
      return { method };
  }
}

export function TestModeFields({
  settings,
  onChange,
  resamplingOnly,
}: {
  settings: TestSettings;
  onChange(settings: TestSettings): void;
  resamplingOnly?: boolean;
}): ReactNode {
  const { method } = settings;
  const bound = <Name extends keyof TestSettings>(
    name: Name,
  ): { value: TestSettings[Name]; onChange(value: TestSettings[Name]): void } => ({
    value: settings[name],
    onChange: (value) => onChange({ ...settings, [name]: value }),
  });
  const hasFolds = method === "cv" || method === "weka";
  return (
    <div className="stack">
      <SelectField label="Test mode" choices={resamplingOnly ? RESAMPLINGS : METHODS} {...bound("method")} />
      {method === "file" && <FileField label="Test file" required {...bound("path")} />}
      <div className="field-grid">
        {hasFolds && <NumberField label="Folds" min={2} {...bound("folds")} />}
        {method === "holdout" && <NumberField label="% to test" min={0} max={100} step="any" {...bound("percent")} />}
        {method === "bootstrap" && <NumberField label="Samples" min={1} {...bound("samples")} />}
        {(hasFolds || method === "holdout") && <NumberField label="Repeats" min={1} {...bound("repeats")} />}
        <NumberField label="Seed" {...bound("seed")} />
      </div>
    </div>
  );
}
