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

export type Feature = Declaration | readonly Feature[];

let registryCount = 0;
const NOTHING: readonly never[] = [];

/** The declarations of one editor, by registry. */
export class Wiring {
  readonly #values: unknown[][] = [];

  add(feature: Feature): void {
    if ("registry" in feature) (this.#values[feature.registry] ??= []).push(feature.value);
    else for (const part of feature) this.add(part);
  }

  get(registry: number): readonly unknown[] {
    return this.#values[registry] ?? NOTHING;
  }
}

export class Registry<T> {
  readonly #id = registryCount++;

  declare(value: T): Declaration {
    return { registry: this.#id, value };
  }

  all(editor: Editor): readonly T[] {
    return editor.wiring.get(this.#id) as readonly T[];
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
    for (const listener of listeners.all(editor)) listener(editor, ...args);
  };
  return Object.assign(fire, { listeners });
}

export function listen<Args extends unknown[]>(
  target: Hook<Args>,
  listener: NoInfer<Handler<Args, void>>,
): Declaration {
  return target.listeners.declare(listener);
}
