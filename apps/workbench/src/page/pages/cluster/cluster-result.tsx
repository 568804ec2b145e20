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
  const figures: Figure[] = [
    { name: "Clusters", value: count(sizes.length), detail: `of ${count(rows, "row")}` },
    { name: "Squared error", value: figure(squaredError, 5) },
  ];
  if (silhouette !== undefined) {
    const detail = silhouette.sampled ? `on ${count(silhouette.rows)} random rows` : "from −1 to 1";
    figures.push({ name: "Silhouette", value: fixed(silhouette.mean), detail });
  }
  if (logLikelihood !== undefined) {
    figures.push({ name: "Log-likelihood", value: figure(logLikelihood, 5), detail: "per row" });
  }
  if (classes === undefined) return figures;
  return [
    ...figures,
    { name: "Incorrectly clustered", value: percent(classes.error), detail: count(classes.incorrect, "row") },
    { name: "Adjusted Rand index", value: fixed(classes.adjustedRand) },
  ];
}

function Clusters({ evaluation, children }: { evaluation: Evaluation; children?: ReactNode }): ReactNode {
  const { classes } = evaluation;
  return (
    <>
      {children}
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
    const detail = `per row, by ${crossValidation.folds} folds`;
    main.push({ name: "Cross-validated", value: figure(crossValidation.logLikelihood, 5), detail });
  }
  const ofModel = Object.entries(view.measures).map(([name, value]) => ({ name, value: figure(value, 6) }));
  const colourOf = (label: string): string | undefined => {
    const cluster = /^cluster (\d+) /.exec(label)?.[1];
    return cluster === undefined ? undefined : classColour(Number(cluster));
  };
  const onTraining = (
    <Clusters evaluation={training}>
      <Figures small figures={figuresOf(training)} />
    </Clusters>
  );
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
          test !== undefined && { title: "Training rows", content: onTraining },
          { title: "Plot", content: <AssignmentPlot view={view} result={result} /> },
          diagram !== undefined && {
            title: "Tree",
            content: (
              <TreeView
                label="The hierarchy"
                diagram={diagram}
                colourOf={colourOf}
                caption={TREE_CAPTIONS[view.name] ?? ""}
              />
            ),
          },
          { title: "Model", content: model },
        ]}
      />
    </>
  );
}
