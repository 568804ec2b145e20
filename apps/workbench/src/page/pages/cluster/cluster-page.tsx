import type { ReactNode } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { AttributeTicks, useIgnored } from "../../components/attribute-ticks.tsx";
import { SelectField } from "../../components/fields.tsx";
import { Section } from "../../components/layout.tsx";
import { ResultsPage } from "../../components/results-page.tsx";
import { useTestMode } from "../../components/test-mode.tsx";
import { startJob, type ViewOf } from "../../server/api.ts";
import { useStored } from "../../use-stored.ts";
import { SaveModel } from "../classify/save-model.tsx";
import { ClusterResult } from "./cluster-result.tsx";

/** No attribute has an empty name. */
const NO_CLASSES = "";

export function ClusterPage({ table }: { table: TableSummary }): ReactNode {
  const [spec, setSpec] = useStored("cluster.spec", "kmeans k=3");
  const mode = useTestMode("cluster", ["training", "holdout", "file", "cv"]);
  const [wanted, setClasses] = useStored<string | undefined>(`cluster.classes.${table.name}`, undefined);
  const nominal = table.attributes.filter(({ type }) => type === "nominal").map(({ name }) => name);
  const candidates = [wanted, table.attributes[table.target].name];
  const classes = candidates.find((name) => name === NO_CLASSES || nominal.includes(name as string)) || undefined;
  const others = table.attributes.filter(({ name }) => name !== classes);
  const { ignored, ...ticks } = useIgnored(`cluster.ignored.${table.name}`, others);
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
      {mode.form}
      <SelectField
        label="Classes to compare with"
        hint={classes === undefined ? undefined : "The clusterer does not see them."}
        choices={[{ value: NO_CLASSES, label: "None" }, ...nominal]}
        value={classes ?? NO_CLASSES}
        onChange={setClasses}
      />
      <AttributeTicks title="Cluster by" {...ticks} />
    </>
  );
  return (
    <ResultsPage<ViewOf<"cluster.run">>
      page="cluster"
      form={form}
      onStart={() => startJob("cluster.run", { clusterer: spec, target: classes, ignore: ignored, ...mode.request })}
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
