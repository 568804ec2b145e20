// Seeded tables in which each row belongs to a hidden group that its inputs reveal and its target follows.
import {
  type Attribute,
  type AttributeType,
  type Capabilities,
  type CellInput,
  createRandom,
  type Dataset,
  fromRows,
  type Random,
} from "@mlee/core-data";

export interface Recipe {
  readonly capabilities: Capabilities;
  readonly target: AttributeType;
  readonly rowCount: number;
  readonly seed: string;
  /** Some targets are wrong and, as far as the capabilities allow, values are missing and rows are weighted. */
  readonly messy?: boolean;
  /** Only the first attribute of this type tells anything. Absent: all do. */
  readonly telling?: AttributeType;
}

interface Source {
  readonly attribute: Attribute;
  draw(group: number, random: Random): CellInput;
}

const DAY = 86_400_000;
const CLASSES = ["red", "green", "blue"];
const WORDS = ["apple", "boat", "cloud"];
const WRONG_TARGETS = 0.15;
const MISSING_VALUES = 0.1;

function numeric(name: string, draw: Source["draw"]): Source {
  return { attribute: { name, type: "numeric" }, draw };
}

function nominal(name: string, values: readonly string[], code: (group: number, random: Random) => number): Source {
  return { attribute: { name, type: "nominal", values }, draw: (group, random) => values[code(group, random)] };
}

/** No number is negative and many are 0, so that these tables also suit word counts and sparse columns. */
const SOURCES: readonly Source[] = [
  numeric("size", (group, random) => 10 * group + 4 * random.next()),
  nominal("shape", ["round", "square", "flat"], (group) => group),
  numeric("count", (group, random) => (group === 0 ? 6 + random.int(4) : random.int(2))),
  nominal("ripe", ["no", "yes"], (group) => Math.min(group, 1)),
  numeric("score", (group, random) => (group === 1 ? 5 + 3 * random.next() : random.int(2) * random.next())),
  {
    attribute: { name: "picked", type: "date" },
    draw: (group, random) => Date.UTC(2020, 0, 1) + (100 * group + random.int(40)) * DAY,
  },
  {
    attribute: { name: "note", type: "string" },
    draw: (group, random) => `${WORDS[group]} ${["and", "or", "with"][random.int(3)]} ${WORDS[group]}`,
  },
  {
    attribute: { name: "samples", type: "relational", attributes: [{ name: "reading", type: "numeric" }] },
    draw: (group, random) => Array.from({ length: 1 + random.int(3) }, () => [10 * group + random.next()]),
  },
];

function targetSource(type: AttributeType, groupCount: number): Source {
  if (type === "nominal") return nominal("outcome", CLASSES.slice(0, groupCount), (group) => group);
  const attribute = { name: "outcome", type } as Attribute;
  return { attribute, draw: (group, random) => 20 + 10 * group + random.next() };
}

/** The target is last. */
export function generate({ capabilities, target, rowCount, seed, messy = false, telling }: Recipe): Dataset {
  const random = createRandom(seed);
  const groupCount = Math.min(CLASSES.length, capabilities.maxClasses ?? Infinity);
  const inputs = SOURCES.filter(({ attribute }) => capabilities.attributes.includes(attribute.type));
  const onlyTeller = inputs.find(({ attribute }) => attribute.type === telling);
  const outcome = targetSource(target, groupCount);
  const groups = random.shuffle(Array.from({ length: rowCount }, (_, row) => row % groupCount));
  const rows = groups.map((group) => {
    const cells = inputs.map((source) => {
      if (messy && capabilities.missing && random.next() < MISSING_VALUES) return null;
      return source.draw(source === (onlyTeller ?? source) ? group : random.int(groupCount), random);
    });
    const isWrong = messy && random.next() < WRONG_TARGETS;
    return [...cells, outcome.draw(isWrong ? random.int(groupCount) : group, random)];
  });
  const weights = messy && capabilities.weights ? groups.map(() => 0.5 + 2 * random.next()) : undefined;
  const attributes = [...inputs, outcome].map((source) => source.attribute);
  return fromRows(attributes, rows, { relation: "fruit", target: inputs.length, weights });
}
