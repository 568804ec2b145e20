import { confusionChart, predictionChart, residualChart } from "@mlee/report/charts";
import type { ReactNode } from "react";
import type { ClassifyView } from "../../../server/operations/classify/view.ts";
import { ChartCard } from "../../components/chart.tsx";
import { classColour } from "../../components/class-colours.tsx";
import { Printed } from "../../components/layout.tsx";
import { Notes } from "../../components/messages.tsx";
import { Tabs } from "../../components/tabs.tsx";
import { TreeView } from "../../components/tree/tree-view.tsx";
import { Curves } from "./curves.tsx";
import { ClassTable, MainFigures, OtherFigures } from "./measures.tsx";
import { Mistakes } from "./mistakes.tsx";

function Summary({ view }: { view: ClassifyView }): ReactNode {
  const { evaluation, confusion, scatter, target } = view;
  const hasDots = scatter !== undefined && scatter.predictions.length > 0;
  const isClassification = evaluation.task === "classification";
  return (
    <>
      <div className="charts">
        {isClassification && confusion !== undefined && (
          <ChartCard chart={confusionChart(confusion, evaluation.classes)} />
        )}
        {hasDots && <ChartCard chart={predictionChart(scatter, target)} />}
        {hasDots && <ChartCard chart={residualChart(scatter, target)} />}
        <OtherFigures view={view} />
      </div>
      {isClassification && <ClassTable evaluation={evaluation} />}
    </>
  );
}

function howItWasTested({ estimation, isOnTraining, filters }: ClassifyView): string {
  if (isOnTraining)
    return "Tested on the training set, which flatters a learner. Cross-validation gives a fair figure.";
  const refitted = filters.length === 0 ? "" : `, with ${filters.join(", then ")} fitted on the training rows only`;
  return `Tested ${estimation.startsWith("the ") ? "on" : "by"} ${estimation}${refitted}.`;
}

export function ClassifyResult({ view, result }: { view: ClassifyView; result: number }): ReactNode {
  const { evaluation, curves, model } = view;
  const classes = evaluation.task === "classification" ? evaluation.classes : [];
  // A leaf's label is its class, perhaps with its counts in brackets.
  const colourOf = (label: string): string | undefined => {
    const code = classes.findIndex((name) => label === name || label.startsWith(`${name} (`));
    return code < 0 ? undefined : classColour(code);
  };
  return (
    <>
      <Notes label="Preparation" notes={view.preparation} />
      <MainFigures view={view} />
      <p className="hint">{howItWasTested(view)}</p>
      <Tabs
        label="Parts of the result"
        tabs={[
          { title: "Summary", content: <Summary view={view} /> },
          curves !== undefined && { title: "Curves", content: <Curves summary={curves} classes={classes} /> },
          {
            title: classes.length > 0 ? "Misclassified rows" : "Largest errors",
            content: <Mistakes view={view} result={result} />,
          },
          model.diagram !== undefined && {
            title: "Tree",
            content: <TreeView label="The tree" diagram={model.diagram} colourOf={colourOf} />,
          },
          { title: "Model", content: <Printed label="The model" text={model.text} /> },
          { title: "Text", content: <Printed label="The evaluation" text={view.printedEvaluation} /> },
        ]}
      />
    </>
  );
}
