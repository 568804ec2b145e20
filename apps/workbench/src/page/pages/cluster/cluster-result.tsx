import type { ReactNode } from "react";
import { count, figure, fixed, percent } from "../../../shared/format.ts";
import { classColour } from "../../components/class-colours.tsx";
import { type Figure, Figures, Printed, Section } from "../../components/layout.tsx";
import { Tabs } from "../../components/tabs.tsx";
import { TreeView } from "../../components/tree/tree-view.tsx";
import type { ViewOf } from "../../server/api.ts";
import { AssignmentPlot } from "./assignment-plot.tsx";
import { ClassesTable, SizesTable } from "./cluster-tables.tsx";

type View = ViewOf<"cluster.run">;
type Evaluation = View["training"];

const TREE_CAPTIONS: Readonly<Record<string, string>> = {
  hierarchical: "A node gives the distance at which its branches merge, and a leaf is a training row.",
  cobweb: "Each node is a concept, with its rows in brackets.",
};

function figuresOf({ sizes, rows, squaredError, silhouette, logLikelihood, classes }: Evaluation): Figure[] {
  const basis = silhouette?.sampled ? `on ${count(silhouette.rows)} random rows` : "from −1 to 1";
  return [
    ["Clusters", count(sizes.length), `of ${count(rows, "row")}`],
    ["Squared error", figure(squaredError, 5)],
    silhouette !== undefined && ["Silhouette", fixed(silhouette.mean), basis],
    logLikelihood !== undefined && ["Log-likelihood", figure(logLikelihood, 5), "per row"],
    classes !== undefined && ["Incorrectly clustered", percent(classes.error), count(classes.incorrect, "row")],
    classes !== undefined && ["Adjusted Rand index", fixed(classes.adjustedRand)],
  ];
}

function Clusters({ evaluation, withFigures }: { evaluation: Evaluation; withFigures?: boolean }): ReactNode {
  const { classes } = evaluation;
  return (
    <>
      {withFigures && <Figures small figures={figuresOf(evaluation)} />}
      <SizesTable evaluation={evaluation} />
      {classes !== undefined && (
        <Section title="Classes to clusters">
          <ClassesTable comparison={classes} />
        </Section>
      )}
    </>
  );
}

export function ClusterResult({ view, result }: { view: View; result: number }): ReactNode {
  const { training, test, crossValidation, diagram } = view;
  const main = figuresOf(test ?? training);
  if (crossValidation !== undefined) {
    main.push([
      "Cross-validated",
      figure(crossValidation.logLikelihood, 5),
      `per row, by ${crossValidation.folds} folds`,
    ]);
  }
  const ofModel = Object.entries(view.measures).map(([name, value]): Figure => [name, figure(value, 6)]);
  const colourOf = (label: string): string | undefined => {
    const cluster = /^cluster (\d+) /.exec(label)?.[1];
    return cluster === undefined ? undefined : classColour(Number(cluster));
  };
  const caption = TREE_CAPTIONS[view.name] ?? "";
  const model = (
    <>
      {ofModel.length > 0 && <Figures small figures={ofModel} />}
      <Printed label="The model" text={view.text} />
    </>
  );
  return (
    <>
      <Figures figures={main} />
      {test !== undefined && (
        <p className="hint">{test.name}: the figures and the clusters' sizes are of these rows.</p>
      )}
      <Tabs
        label="Parts of the clustering"
        tabs={[
          { title: "Clusters", content: <Clusters evaluation={test ?? training} /> },
          test !== undefined && { title: "Training rows", content: <Clusters withFigures evaluation={training} /> },
          { title: "Plot", content: <AssignmentPlot view={view} result={result} /> },
          diagram !== undefined && {
            title: "Tree",
            content: <TreeView label="The hierarchy" diagram={diagram} colourOf={colourOf} caption={caption} />,
          },
          { title: "Model", content: model },
        ]}
      />
    </>
  );
}
