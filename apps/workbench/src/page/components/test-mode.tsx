import type { ReactNode } from "react";
import type { InputOf } from "../server/api.ts";
import { useStored } from "../use-stored.ts";
import { binder, CheckField, NumberField, SelectField } from "./fields.tsx";
import { FileField } from "./file-picker.tsx";

const LABELS = {
  auto: "Chosen for the table",
  all: "All rows",
  cv: "Cross-validation",
  weka: "Cross-validation on Weka's folds",
  holdout: "Holdout",
  loo: "Leave-one-out",
  bootstrap: "Bootstrap",
  file: "Test file",
  training: "Training set",
};

type Method = keyof typeof LABELS;

export const RESAMPLINGS = ["auto", "cv", "weka", "holdout", "loo", "bootstrap"] as const;

/** Numbers are texts, as they are typed. Those of the other modes are kept for when they are chosen again. */
const FIRST_TEXTS = { folds: "10", repeats: "1", percent: "34", samples: "20", path: "", seed: "1" };

interface TestMode {
  readonly form: ReactNode;
  readonly method: Method;
  /** The fields of a request. */
  readonly request: Omit<InputOf<"classify.run">, "learner">;
}

/** The choice of how to test, among `methods`, of which the first is the default. Only learners have repeats and preparation. */
export function useTestMode(
  page: string,
  methods: readonly Method[],
  { label = "Test mode", forLearners = false } = {},
): TestMode {
  const [settings, setSettings] = useStored(`${page}.test`, { ...FIRST_TEXTS, method: methods[0], prepares: true });
  const bound = binder(settings, setSettings);
  const { method, folds, percent, samples, path, seed } = settings;
  const hasFolds = method === "cv" || method === "weka";
  const hasRepeats = forLearners && (hasFolds || method === "holdout");
  const mayPrepare = forLearners && method !== "weka";
  const request: TestMode["request"] = {
    ...(hasFolds && { cv: Number(folds) }),
    ...(method === "weka" && { splits: method }),
    // Dividing by 100 would make 0.33299999999999996 of 33.3.
    ...(method === "holdout" && { holdout: Number(`${Number(percent)}e-2`) }),
    ...(method === "bootstrap" && { bootstrap: Number(samples) }),
    ...(method === "loo" && { loo: true }),
    ...(method === "file" && { test: path }),
    ...(hasRepeats && Number(settings.repeats) !== 1 && { repeats: Number(settings.repeats) }),
    ...(mayPrepare && { raw: !settings.prepares }),
    seed: Number(seed),
  };
  const form = (
    <div className="stack">
      <SelectField
        label={label}
        choices={methods.map((value) => ({ value, label: LABELS[value] }))}
        {...bound("method")}
      />
      {method === "file" && <FileField label="Test file" required {...bound("path")} />}
      <div className="field-grid">
        {hasFolds && <NumberField label="Folds" min={2} {...bound("folds")} />}
        {method === "holdout" && <NumberField label="% to test" min={0} max={100} step="any" {...bound("percent")} />}
        {method === "bootstrap" && <NumberField label="Samples" min={1} {...bound("samples")} />}
        {hasRepeats && <NumberField label="Repeats" min={1} {...bound("repeats")} />}
        <NumberField label="Seed" {...bound("seed")} />
      </div>
      {mayPrepare && <CheckField label="Prepare the table" {...bound("prepares")} />}
    </div>
  );
  return { form, method, request };
}
