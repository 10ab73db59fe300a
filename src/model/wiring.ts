/**
 * How parts of the editor find each other without importing upward.
 *
 * A *registry* collects declarations of one kind (commands, functions, keys). A *port* is a function that a lower layer
 * calls and a higher one provides. A *hook* is an announcement that any number of features listen to. A feature is a
 * list of such declarations, and `app/` hands the list of features to each editor.
 */
import { vimError } from "../errors/error.ts";
import type { Editor } from "./editor.ts";

export interface Declaration {
  readonly registry: number;
  readonly value: unknown;
}

/** Stands for declarations of one registry that are not made until they are asked for. The build defers every one. */
export interface Deferral {
  readonly registry: number;
  /** Makes the parts that hold those declarations, in order; given a name, only the parts that declare it. */
  readonly parts: (name?: string) => readonly Feature[];
}

export type Feature = Declaration | Deferral | readonly Feature[];

type NamesOf<T> = (value: T) => readonly string[];

let registryCount = 0;
const NOTHING: readonly never[] = [];

/** What one editor has been given for one registry. */
class Shelf<T> {
  readonly #byName = new Map<string, T[]>();
  #isIndexed = false;

  constructor(readonly registry: number, readonly given: readonly (Declaration | Deferral)[]) {}

  values(from: readonly Feature[] = this.given, name?: string, found: T[] = []): T[] {
    for (const feature of from) {
      if (!("registry" in feature)) this.values(feature, name, found);
      else if (feature.registry !== this.registry) continue;
      else if ("parts" in feature) this.values(feature.parts(name), name, found);
      else found.push(feature.value as T);
    }
    return found;
  }

  named(name: string, namesOf: NamesOf<T>): readonly T[] {
    const known = this.#byName.get(name);
    if (known !== undefined || this.#isIndexed) return known ?? NOTHING;
    if (this.given.some((feature) => "parts" in feature)) {
      const found = this.values(this.given, name).filter((value) => namesOf(value).includes(name));
      if (found.length > 0) this.#byName.set(name, found);
      return found;
    }
    this.#isIndexed = true;
    for (const value of this.values()) {
      for (const each of namesOf(value)) this.#byName.getOrInsert(each, []).push(value);
    }
    return this.named(name, namesOf);
  }
}

/** The declarations of one editor, by registry. */
export class Wiring {
  readonly #given: (Declaration | Deferral)[][] = [];
  readonly #shelves: Shelf<unknown>[] = [];
  readonly #values: unknown[][] = [];

  constructor(features: Feature) {
    this.#add(features);
  }

  #add(feature: Feature): void {
    if ("registry" in feature) (this.#given[feature.registry] ??= []).push(feature);
    else for (const part of feature) this.#add(part);
  }

  shelf<T>(registry: number): Shelf<T> {
    return (this.#shelves[registry] ??= new Shelf(registry, this.#given[registry] ?? NOTHING)) as Shelf<T>;
  }

  get(registry: number): readonly unknown[] {
    return this.#values[registry] ??= this.shelf(registry).values();
  }
}

export class Registry<T> {
  readonly id: number = registryCount++;

  /** `namesOf` gives the names by which {@link named} finds a value. */
  constructor(readonly namesOf?: NamesOf<T>) {}

  declare(value: T): Declaration {
    return { registry: this.id, value };
  }

  all(editor: Editor): readonly T[] {
    return editor.wiring.get(this.id) as readonly T[];
  }

  /** Unlike {@link all}, this leaves other declarations unmade. */
  named(editor: Editor, name: string): readonly T[] {
    return editor.wiring.shelf<T>(this.id).named(name, this.namesOf!);
  }
}

type Handler<Args extends unknown[], Result> = (editor: Editor, ...args: Args) => Result;

export interface Port<Args extends unknown[], Result> extends Handler<Args, Result> {
  readonly providers: Registry<Handler<Args, Result>>;
}

function unavailable(): never {
  throw vimError("E319");
}

/** `fallback` serves an editor in which no feature provides the port. */
export function port<Args extends unknown[], Result = void>(
  fallback: Handler<Args, Result> = unavailable,
): Port<Args, Result> {
  const providers = new Registry<Handler<Args, Result>>();
  const call = (editor: Editor, ...args: Args) => (providers.all(editor)[0] ?? fallback)(editor, ...args);
  return Object.assign(call, { providers });
}

export function provide<Args extends unknown[], Result>(
  target: Port<Args, Result>,
  provider: NoInfer<Handler<Args, Result>>,
): Declaration {
  return target.providers.declare(provider);
}

export interface Hook<Args extends unknown[]> extends Handler<Args, void> {
  readonly listeners: Registry<Handler<Args, void>>;
}

export function hook<Args extends unknown[] = []>(): Hook<Args> {
  const listeners = new Registry<Handler<Args, void>>();
  const fire = (editor: Editor, ...args: Args) => {
    const all = listeners.all(editor);
    for (let index = 0; index < all.length; index++) all[index](editor, ...args);
  };
  return Object.assign(fire, { listeners });
}

export function listen<Args extends unknown[]>(
  target: Hook<Args>,
  listener: NoInfer<Handler<Args, void>>,
): Declaration {
  return target.listeners.declare(listener);
}
