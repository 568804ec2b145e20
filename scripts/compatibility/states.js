// A fitted state of every learner, clusterer and filter, since each algorithm's state is a stored format of its own.
import {
  createRandom,
  dropAttributes,
  fromColumns,
  isMleeError,
  parseSpec,
  saveModelFile,
  selectAttributes,
  sliceRows,
  toRows,
  withTarget,
} from "@mlee/core-data";
import { toBags } from "@mlee/filters";
import { registry } from "./built-ins.js";

/** In place of the bare name: required options, small ensembles, and options that give another kind of state. */
const SPECS = {
  "learner adaboost": ["adaboost rounds=3"],
  "learner bagging": ["bagging size=3"],
  "learner c45": ["c45", "c45 binary=true laplace=true"],
  "learner filtered": ["filtered filter=normalise"],
  "learner forest": ["forest size=3"],
  "learner gbm": ["gbm rounds=4 minLeaf=4"],
  "learner knn": ["knn", "knn k=3 search=kd-tree", "knn k=3 search=ball-tree"],
  "learner nb": ["nb", "NaiveBayes -K"],
  "learner selected": ["selected base=knn"],
  "learner svm": ["svm", "svm kernel=rbf"],
  "learner tune": ["tune space=(k=1,3) folds=3"],
  "clusterer filtered": ["filtered filter=normalise"],
  "filter add-cluster": ["add-cluster clusterer=kmeans"],
  "filter add-labels": ["add-labels attribute=shape labels=long"],
  "filter add-predictions": ["add-predictions learner=c45"],
  "filter as-date": ["as-date lenient=true"],
  "filter as-numeric": ["as-numeric codes=true lenient=true"],
  "filter chain": ["chain filter=impute filter=normalise"],
  "filter cluster-membership": ["cluster-membership clusterer=(em k=2)"],
  "filter copy": ["copy attributes=size"],
  "filter derive": ['derive expression="size / count"'],
  "filter first-differences": ["first-differences attributes=size,count"],
  "filter merge-labels": ["merge-labels attribute=shape"],
  "filter partitioned": ["partitioned filter=normalise part=(keep attributes=size)"],
  "filter relabel": ["relabel names=round:oval"],
  "filter remove": ["remove attributes=size"],
  "filter remove-misclassified": ["remove-misclassified learner=c45"],
  "filter remove-rows": ["remove-rows rows=last"],
  "filter rename": ["rename attributes=size to=length"],
  "filter keep": ["keep attributes=size"],
  "filter time-shift": ["time-shift attributes=size consecutive=true"],
  "filter to-bags": ["to-bags attribute=shape"],
  "filter where": ['where expression="size > 2"'],
};

/** It refuses later rows, so a saved one has no use. */
const NEVER_APPLIED = new Set(["filter transpose"]);

/** By name. An algorithm is recorded on the first table that it takes; a learner also on the first with numbers to predict. */
export function sampleTables() {
  const random = createRandom(1);
  const rows = Array.from({ length: 48 }, (_, row) => {
    const [size, count, shape] = [random.int(90) / 10, 1 + random.int(6), ["round", "flat", "thin"][row % 3]];
    const price = size * 2 + count + (shape === "flat" ? 5 : 0) + random.int(3);
    const grade = price > 17 ? "high" : price > 11 ? "fair" : "low";
    return { size: row % 11 === 5 ? null : size, count, shape, note: `${shape} and ${grade}`, price, grade };
  });
  const columns = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
  const all = fromColumns(columns, { types: { note: "string" }, target: "grade" });
  const classes = dropAttributes(all, ["note", "price"]);
  return {
    classes,
    counts: selectAttributes(all, ["count", "price", "grade"]),
    text: dropAttributes(all, ["price"]),
    bags: toBags({ attribute: "shape" }).fit(classes).output,
    numbers: withTarget(dropAttributes(all, ["note", "grade"]), "price"),
  };
}

/** What a loaded model file makes of a table's first rows, as JSON holds it. */
export function outputOf({ kind, model, filters }, table) {
  const rows = sliceRows(table, 0, 6);
  if (kind === "filters") return toRows(filters[0].apply(rows));
  if (kind === "clusters") return [...model.memberships(rows)];
  const { values, probabilities = [] } = model.predict(rows);
  return [...values, ...probabilities];
}

function fitted(kind, spec, table) {
  const made = parseSpec(registry, kind, spec).algorithm.fit(table);
  if (kind === "filter") return { kind: "filters", filters: [made.fitted] };
  return kind === "learner" ? { kind: "model", filters: [], model: made } : { kind: "clusters", model: made };
}

function recordsOf(kind, spec, tables) {
  const refusals = [];
  const onFirstOf = (names) => {
    for (const table of names) {
      try {
        const saved = fitted(kind, spec, tables[table]);
        const file = Buffer.from(saveModelFile(saved)).toString("base64");
        return [{ kind, spec, table, output: outputOf(saved, tables[table]), file }];
      } catch (error) {
        if (!isMleeError(error)) throw error;
        refusals.push(error.message);
      }
    }
    return [];
  };
  const records = [
    ...onFirstOf(["classes", "counts", "text", "bags"]),
    ...onFirstOf(kind === "learner" ? ["numbers"] : []),
  ];
  if (records.length === 0) throw new Error(`give the ${kind} ${spec} a spec that works: ${refusals[0]}`);
  return records;
}

export function recordStates(tables) {
  return registry.definitions
    .filter(
      ({ kind, name }) => ["learner", "clusterer", "filter"].includes(kind) && !NEVER_APPLIED.has(`${kind} ${name}`),
    )
    .flatMap(({ kind, name }) => (SPECS[`${kind} ${name}`] ?? [name]).flatMap((spec) => recordsOf(kind, spec, tables)));
}
