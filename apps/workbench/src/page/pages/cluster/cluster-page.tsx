import type { ReactNode } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { AttributeTicks, useIgnored } from "../../components/attribute-ticks.tsx";
import { NumberField, SelectField } from "../../components/fields.tsx";
import { FileField } from "../../components/file-picker.tsx";
import { Section } from "../../components/layout.tsx";
import { ResultsPage } from "../../components/results-page.tsx";
import { type InputOf, startJob, type ViewOf } from "../../server/api.ts";
import { useStored } from "../../use-stored.ts";
import { SaveModel } from "../classify/save-model.tsx";
import { fractionOf } from "../classify/test-mode.tsx";
import { ClusterResult } from "./cluster-result.tsx";

type TestMode = NonNullable<InputOf<"cluster.run">["test"]>;

const METHODS = [
  { value: "training", label: "Training set" },
  { value: "holdout", label: "Holdout" },
  { value: "file", label: "Test file" },
  { value: "cv", label: "Cross-validation of the likelihood (em)" },
] as const;

const FIRST_SETTINGS = { method: "training" as TestMode["method"], percent: "34", path: "", folds: "10", seed: "1" };
/** No attribute has an empty name. */
const NO_CLASSES = "";

function testModeOf({ method, percent, path, folds }: typeof FIRST_SETTINGS): TestMode {
  if (method === "holdout") return { method, fraction: fractionOf(percent) };
  if (method === "file") return { method, path };
  return method === "cv" ? { method, folds: Number(folds) } : { method };
}

export function ClusterPage({ table }: { table: TableSummary }): ReactNode {
  const [spec, setSpec] = useStored("cluster.spec", "kmeans k=3");
  const [settings, setSettings] = useStored("cluster.test", FIRST_SETTINGS);
  const [wanted, setClasses] = useStored<string | undefined>(`cluster.classes.${table.name}`, undefined);
  const nominal = table.attributes.filter(({ type }) => type === "nominal").map(({ name }) => name);
  const candidates = [wanted, table.attributes[table.target].name];
  const classes = candidates.find((name) => name === NO_CLASSES || nominal.includes(name as string)) || undefined;
  const others = table.attributes.filter(({ name }) => name !== classes);
  const { ignored, ...ticks } = useIgnored(`cluster.ignored.${table.name}`, others);
  const bound = (name: Exclude<keyof typeof settings, "method">): { value: string; onChange(value: string): void } => ({
    value: settings[name],
    onChange: (value) => setSettings({ ...settings, [name]: value }),
  });
  const { method } = settings;
  const form = (
    <>
      <Section title="Clusterer">
        <AlgorithmField
          kind="clusterer"
          label="Clusterer"
          spec={spec}
          onChange={setSpec}
          leftOut={classes === undefined ? ignored : [classes, ...ignored]}
        />
      </Section>
      <div className="stack">
        <SelectField
          label="Test mode"
          choices={METHODS}
          value={method}
          onChange={(chosen) => setSettings({ ...settings, method: chosen })}
        />
        {method === "file" && <FileField label="Test file" required {...bound("path")} />}
        <div className="field-grid">
          {method === "holdout" && <NumberField label="% to test" min={0} max={100} step="any" {...bound("percent")} />}
          {method === "cv" && <NumberField label="Folds" min={2} {...bound("folds")} />}
          <NumberField label="Seed" {...bound("seed")} />
        </div>
        <SelectField
          label="Classes to compare with"
          hint={classes === undefined ? undefined : "The clusterer does not see them."}
          choices={[{ value: NO_CLASSES, label: "None" }, ...nominal]}
          value={classes ?? NO_CLASSES}
          onChange={setClasses}
        />
      </div>
      <AttributeTicks title="Cluster by" {...ticks} />
    </>
  );
  return (
    <ResultsPage<ViewOf<"cluster.run">>
      page="cluster"
      form={form}
      onStart={() =>
        startJob("cluster.run", { spec, test: testModeOf(settings), classes, ignored, seed: Number(settings.seed) })
      }
      empty={{
        title: "Which rows are alike?",
        text: "Choose a clusterer and press Start. The clusters can be compared with classes that it does not see.",
      }}
      tools={(view, job) => (
        <SaveModel result={job.id} suggestion={`${job.table}-${view.name}.mlee`}>
          <code>mlee cluster DATA --model FILE</code> applies it.
        </SaveModel>
      )}
    >
      {(view, job) => <ClusterResult view={view} result={job.id} />}
    </ResultsPage>
  );
}
