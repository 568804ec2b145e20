import { MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";
import { didYouMean } from "../text/suggest.ts";
import type { Alias, Definition } from "./definition.ts";

/** A definition, and the alias by which it was found, if it was. */
export interface RegistryEntry {
  readonly definition: Definition;
  readonly alias: Alias | undefined;
}

/** What a registry needs to know of a definition whose code is to be loaded only once it is asked for. */
export interface DeferredDefinition extends Pick<Definition, "kind" | "name" | "summary"> {
  readonly aliases: readonly Pick<Alias, "name">[];
  /** Gives the same definition each time. */
  load(): Definition;
}

interface Listing {
  readonly definition: Definition | DeferredDefinition;
  readonly alias: Pick<Alias, "name"> | undefined;
}

/** The algorithms that specs can name. It is a value: importing a package registers nothing. */
export interface Registry {
  readonly definitions: readonly Definition[];
  /** Unlike `find`, it loads no code. */
  has(kind: string, name: string): boolean;
  find(kind: string, name: string): RegistryEntry | undefined;
  /** As `find`, but an unknown name is an error that suggests the nearest. */
  get(kind: string, name: string): RegistryEntry;
}

const JAVA_PACKAGE = /^(?:[a-z]\w*\.)+(?=[A-Z]\w*$)/;

/** `J48` for `weka.classifiers.trees.J48`. A name such as `myla2.1` stays whole. */
export function withoutJavaPackage(name: string): string {
  return name.replace(JAVA_PACKAGE, "");
}

/** `trees.J48` and `J48` for `weka.trees.J48`. */
function tailsOf(name: string): string[] {
  const parts = JAVA_PACKAGE.test(name) ? name.split(".") : [];
  return parts.slice(1).map((_, dropped) => parts.slice(dropped + 1).join("."));
}

function loaded(definition: Listing["definition"]): Definition {
  return typeof definition === "function" ? definition : definition.load();
}

function indexKind(definitions: readonly Listing["definition"][]): Map<string, Listing> {
  const entries = new Map<string, Listing>();
  const claim = (name: string, entry: Listing): void => {
    const holder = entries.get(name)?.definition;
    if (holder !== undefined) {
      const rivals = `${holder.name} (${holder.summary}) and ${entry.definition.name} (${entry.definition.summary})`;
      throw new MleeError("usage", `two ${holder.kind}s are called ${quote(name)}: ${rivals}; rename or leave out one`);
    }
    entries.set(name, entry);
  };
  const aliased = definitions.flatMap((definition) => definition.aliases.map((alias) => ({ definition, alias })));
  for (const definition of definitions) claim(definition.name, { definition, alias: undefined });
  // An algorithm's own name wins over another's alias, so that a plugin can supply what a built-in stands in for.
  const names = new Set(entries.keys());
  for (const entry of aliased) if (!names.has(entry.alias.name)) claim(entry.alias.name, entry);
  // Java classes in different packages may share a short name. It goes to the first.
  for (const entry of aliased) {
    for (const tail of tailsOf(entry.alias.name)) if (!entries.has(tail)) entries.set(tail, entry);
  }
  return entries;
}

/** A registry of these definitions. Two of one kind may not share a name or an alias. */
export function createRegistry(given: Iterable<Definition | DeferredDefinition>): Registry {
  const definitions = [...new Set(given)];
  const kinds = new Set(definitions.map((definition) => definition.kind));
  const ofKind = (kind: string): typeof definitions => definitions.filter((definition) => definition.kind === kind);
  const indexes = new Map([...kinds].map((kind) => [kind, indexKind(ofKind(kind))]));
  const find = (kind: string, name: string): RegistryEntry | undefined => {
    const listing = indexes.get(kind)?.get(name);
    if (listing === undefined) return undefined;
    const definition = loaded(listing.definition);
    return { definition, alias: definition.aliases.find((alias) => alias.name === listing.alias?.name) };
  };
  return {
    get definitions(): Definition[] {
      return definitions.map(loaded);
    },
    has: (kind, name) => indexes.get(kind)?.has(name) === true,
    find,
    get(kind: string, name: string): RegistryEntry {
      const entry = find(kind, name);
      if (entry !== undefined) return entry;
      const hint = didYouMean(withoutJavaPackage(name), indexes.get(kind)?.keys() ?? []);
      throw new MleeError("usage", `there is no ${kind} ${quote(name)}.${hint} "mlee list" shows them all.`);
    },
  };
}
