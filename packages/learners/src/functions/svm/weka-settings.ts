// Weka nests a kernel's and an optimiser's settings in one word each. They are read into this learner's own options.
import { MleeError, splitWords, withoutJavaPackage } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";

export interface NestedSettings {
  kernel?: "polynomial" | "rbf";
  degree?: number;
  constant?: number;
  gamma?: number;
  epsilon?: number;
  tolerance?: number;
}

/** The option that a flag's number goes to; `unused` for one that cannot change the optimum; or what a switch sets. */
type Meaning = "degree" | "gamma" | "epsilon" | "tolerance" | "unused" | NestedSettings;

interface NestedClass {
  readonly defaults: NestedSettings;
  readonly flags: Readonly<Record<string, Meaning>>;
}

export const WEKA_KERNELS: Readonly<Record<string, NestedClass>> = {
  PolyKernel: {
    defaults: { kernel: "polynomial", degree: 1, constant: 0 },
    flags: { "-E": "degree", "-L": { constant: 1 }, "-C": "unused" },
  },
  RBFKernel: { defaults: { kernel: "rbf", gamma: 0.01 }, flags: { "-G": "gamma", "-C": "unused" } },
};

const OPTIMISER_FLAGS = { "-L": "epsilon", "-P": "unused", "-W": "unused" } as const;

export const WEKA_OPTIMISERS: Readonly<Record<string, NestedClass>> = {
  RegSMOImproved: { defaults: {}, flags: { ...OPTIMISER_FLAGS, "-T": "tolerance", "-V": {} } },
  RegSMO: { defaults: {}, flags: OPTIMISER_FLAGS },
};

const ALLOWED: Readonly<Record<string, readonly [string, (value: number) => boolean]>> = {
  degree: ["a whole number of at least 1", (value) => Number.isInteger(value) && value >= 1],
  gamma: ["a number above 0", (value) => value > 0],
  tolerance: ["a number above 0", (value) => value > 0],
  epsilon: ["a number of at least 0", (value) => value >= 0],
  unused: ["a number", () => true],
};

function lookUp<Value>(known: Readonly<Record<string, Value>>, name: string, place: string): Value {
  if (Object.hasOwn(known, name)) return known[name];
  throw new MleeError(
    "usage",
    `svm: ${quote(name)} is not implemented${place}; expected ${listOf(Object.keys(known), "or")}`,
  );
}

export function readNested(text: string | undefined, classes: Readonly<Record<string, NestedClass>>): NestedSettings {
  if (text === undefined) return {};
  const [className = "", ...words] = splitWords(text).map((word) => word.source);
  const name = withoutJavaPackage(className);
  const { defaults, flags } = lookUp(classes, name, "");
  const settings = { ...defaults };
  for (let flag = words.shift(); flag !== undefined; flag = words.shift()) {
    const meaning = lookUp(flags, flag, ` for ${name}`);
    if (typeof meaning === "object") {
      Object.assign(settings, meaning);
      continue;
    }
    const word = words.shift();
    const [expected, isAllowed] = ALLOWED[meaning];
    if (!Number.isFinite(Number(word)) || !isAllowed(Number(word))) {
      throw new MleeError(
        "usage",
        `svm: ${flag} of ${name} must be ${expected}, got ${word === undefined ? "nothing" : quote(word)}`,
      );
    }
    if (meaning !== "unused") settings[meaning] = Number(word);
  }
  return settings;
}
