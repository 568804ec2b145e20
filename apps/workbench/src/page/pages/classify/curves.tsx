import { type CurveSummary, calibrationChart, precisionRecallChart, rocChart } from "@mlee/report/charts";
import { type ReactNode, useState } from "react";
import { ChartCard } from "../../components/chart.tsx";
import { SelectField } from "../../components/fields.tsx";

const AVERAGE = "average";

export function Curves({ summary, classes }: { summary: CurveSummary; classes: readonly string[] }): ReactNode {
  const drawn = classes.flatMap((label, code) =>
    summary.perClass[code] === undefined ? [] : { value: `${code}`, label },
  );
  // Of two classes, the rarer is most often the one of interest.
  const rarer = summary.perClass.findIndex((curves) => curves !== undefined && curves.share <= 0.5);
  const [chosen, setChosen] = useState(drawn.length === 2 ? `${rarer}` : AVERAGE);
  const curves = summary.perClass[Number(chosen)] ?? summary.average;
  const series = [{ label: classes[Number(chosen)] ?? "all classes", curves }];
  return (
    <>
      <div className="row">
        <SelectField
          label="Class against the rest"
          value={chosen}
          onChange={setChosen}
          choices={[{ value: AVERAGE, label: "Average, weighted by class" }, ...drawn]}
        />
      </div>
      <div className="charts even">
        {[rocChart(series), precisionRecallChart(series), calibrationChart(series)].map((chart) => (
          <ChartCard key={chart.title} chart={chart} />
        ))}
      </div>
    </>
  );
}
