import type { ReactNode } from "react";
import { count, percent } from "../../../shared/format.ts";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { AlgorithmList } from "../../components/algorithm/algorithm-list.tsx";
import { AttributeTicks, useIgnored } from "../../components/attribute-ticks.tsx";
import { Button } from "../../components/button.tsx";
import { type Figure, Figures, Printed, Section } from "../../components/layout.tsx";
import { ResultsPage } from "../../components/results-page.tsx";
import { Tabs } from "../../components/tabs.tsx";
import { type InputOf, startJob, type ViewOf } from "../../server/api.ts";
import { useQuery } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";
import { ItemSetTable, RuleTable } from "./rule-table.tsx";

type View = ViewOf<"associate.run">;

function Rules({ view: { found, text } }: { view: View }): ReactNode {
  const { rules, itemSets, itemSetCounts, metric } = found;
  const sets = itemSetCounts.reduce((sum, each) => sum + each, 0);
  const figures: Figure[] = [
    ["Rules", count(rules.length), `with a ${metric} from ${found.minMetric}`],
    ["Minimum support", percent(found.minSupport), `${count(found.minCount)} of ${count(found.rowCount, "row")}`],
    ["Frequent item sets", count(sets), `of up to ${count(itemSetCounts.length, "item")}`],
  ];
  return (
    <>
      <Figures figures={figures} />
      <Tabs
        label="Parts of the associations"
        tabs={[
          rules.length > 0 && { title: "Rules", content: <RuleTable rules={rules} metric={metric} /> },
          { title: "Text", content: <Printed label="The associations" text={text} /> },
          itemSets !== undefined && {
            title: "Item sets",
            content: <ItemSetTable itemSets={itemSets} rowCount={found.rowCount} />,
          },
        ]}
      />
    </>
  );
}

interface LabellingProps {
  readonly request: InputOf<"associate.labelling">;
  onAdd(filters: readonly string[]): void;
}

/** Nothing, unless numbers stand in the miner's way. */
function LabellingOffer({ request, onAdd }: LabellingProps): ReactNode {
  const { answer, isLoading } = useQuery("associate.labelling", request);
  if (answer === undefined || isLoading) return null;
  const { toBins, toItems } = answer;
  return (
    <div className="row wrap">
      <Button primary onClick={() => onAdd(toBins)}>
        Discretise and start again
      </Button>
      {toItems !== undefined && <Button onClick={() => onAdd(toItems)}>Take 0 and 1 as labels and start again</Button>}
      <p className="hint">That is for this page only. The table stays as it is.</p>
    </div>
  );
}

export function AssociatePage({ table }: { table: TableSummary }): ReactNode {
  const [spec, setSpec] = useStored("associate.spec", "apriori");
  const [filters, setFilters] = useStored<string[]>(`associate.filters.${table.name}`, []);
  const { ignored, ...ticks } = useIgnored(`associate.ignored.${table.name}`, table.attributes);
  const request = { associator: spec, filters, ignore: ignored };
  const startWith = (added: readonly string[]): void => {
    const all = [...filters, ...added];
    setFilters(all);
    // The same request, less these filters, has just been accepted. A lost server shows at the top of the page.
    startJob("associate.run", { ...request, filters: all }).catch(() => undefined);
  };
  const form = (
    <>
      <Section title="Associator">
        <AlgorithmField
          kind="associator"
          label="Associator"
          spec={spec}
          onChange={setSpec}
          forTable={filters.length === 0}
          leftOut={ignored}
        />
      </Section>
      <AttributeTicks title="Attributes" {...ticks} />
      <AlgorithmList
        kind="filter"
        forTable={false}
        labelOf={(at) => `Filter ${at + 1}`}
        specs={filters}
        onChange={setFilters}
      />
    </>
  );
  return (
    <ResultsPage<View>
      page="associate"
      form={form}
      onStart={() => startJob("associate.run", request)}
      empty={{
        title: "Which values go together?",
        text: "Press Start to find rules of the form: rows that have these values tend to have those too.",
      }}
      remedy={(job) => job.problem?.code === "unsupported" && <LabellingOffer request={request} onAdd={startWith} />}
    >
      {(view) => <Rules view={view} />}
    </ResultsPage>
  );
}
