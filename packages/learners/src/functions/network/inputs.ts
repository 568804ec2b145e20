// How a row enters the network. A number becomes a place between knots, and one of many labels a slot; each has a learnt
// vector there. The other attributes enter as they are, scaled.
import { codesOf, type Dataset, inputsOf, labelsOf, MISSING_CODE } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { sparseColumns } from "../../numeric/design.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { type Knots, knotsOf, placesOf, smoothlyClipped, splineBasis } from "../../numeric/splines.ts";

interface NumberEmbedding extends Knots {
  /** Slot after slot, the value of each function that its vectors are made of. */
  readonly basis: Float32Array;
}

interface LabelEmbedding {
  readonly attribute: number;
  /** For a missing label, and then for each. Rare labels share slot 0. */
  readonly slots: Int32Array;
}

export type Embedding = NumberEmbedding | LabelEmbedding;

export interface Inputs {
  readonly embeddings: readonly Embedding[];
  readonly plain: Encoding;
}

const KNOTS = 24;
const WAVES = 8;
/** Wave k is damped by k to this power, so that curves start smooth. */
const SMOOTHNESS = 1.5;
/** With more labels than this, an attribute has a vector in place of an input for each; with many more, two vectors. */
const MAX_PLAIN_LABELS = 8;
const MAX_LABELS_FOR_ONE_VECTOR = 16;
const MAX_SLOTS = 1000;
const MIN_LABEL_ROWS = 3;

export function slotCountOf(embedding: Embedding): number {
  return "knots" in embedding
    ? embedding.knots.length + 1
    : 1 + embedding.slots.reduce((max, slot) => Math.max(max, slot));
}

/** The number of vectors that are learnt for it. */
export function vectorCountOf(embedding: Embedding): number {
  return "knots" in embedding ? embedding.basis.length / slotCountOf(embedding) : slotCountOf(embedding);
}

/** Wavier functions are smaller, so that they are learnt later. */
function numberEmbeddings(train: Dataset, attribute: number): Embedding[] {
  const knots = knotsOf(train, attribute, KNOTS);
  if (knots === undefined) return [];
  const { waves, missing } = splineBasis(knots, placesOf(knots, train), WAVES);
  const functions: Float64Array[] = waves.map((wave, at) => wave.map((value) => value * pow(at + 1, -SMOOTHNESS)));
  if (missing) functions.push(missing);
  const basis = new Float32Array((knots.knots.length + 1) * functions.length);
  return [
    { ...knots, basis: basis.map((_, at) => functions[at % functions.length][Math.floor(at / functions.length)]) },
  ];
}

function labelEmbeddings(train: Dataset, attribute: number): Embedding[] {
  const counts = new Int32Array(labelsOf(train.attributes[attribute]).length + 1);
  for (const code of codesOf(train, attribute)) counts[code - MISSING_CODE]++;
  if (counts[0] === 0 && counts.filter(Boolean).length <= MAX_PLAIN_LABELS) return [];
  const common = [...counts.keys()].filter((at) => counts[at] >= MIN_LABEL_ROWS).sort((a, b) => counts[b] - counts[a]);
  const slots = new Int32Array(counts.length);
  for (const [rank, at] of common.slice(0, MAX_SLOTS).entries()) slots[at] = rank + 1;
  return Array.from({ length: common.length > MAX_LABELS_FOR_ONE_VECTOR ? 2 : 1 }, () => ({
    attribute,
    slots: slots.slice(),
  }));
}

export function learnInputs(train: Dataset, embedsNumbers: boolean): Inputs {
  const embeddings = inputsOf(train).flatMap((attribute) => {
    if (train.attributes[attribute].type === "nominal") return labelEmbeddings(train, attribute);
    return embedsNumbers ? numberEmbeddings(train, attribute) : [];
  });
  const embedded = new Set(embeddings.map(({ attribute }) => attribute));
  const attributes = inputsOf(train).filter((attribute) => !embedded.has(attribute));
  return { embeddings, plain: fitEncoding(train, { scaling: "damped", anyOrigin: true, attributes }) };
}

/** Row after row: a place in each embedding, and then the plain inputs. */
export function writeCells({ embeddings, plain }: Inputs, data: Dataset, cells: Float32Array): void {
  const width = embeddings.length + plain.attributes.length;
  cells.fill(0);
  for (const [at, embedding] of embeddings.entries()) {
    const places =
      "knots" in embedding
        ? placesOf(embedding, data)
        : codesOf(data, embedding.attribute).map((code) => embedding.slots[code - MISSING_CODE]);
    for (let row = 0; row < places.length; row++) cells[row * width + at] = places[row];
  }
  const { starts, indices, values } = sparseColumns("network", plain, data, false);
  for (let column = 0, at = embeddings.length; at < width; column++, at++) {
    for (let entry = starts[column]; entry < starts[column + 1]; entry++)
      cells[indices[entry] * width + at] = smoothlyClipped(values[entry]);
  }
}
