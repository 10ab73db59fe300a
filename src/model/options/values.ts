/** The typed stores of option values. Code reads them as plain fields: `buffer.options.tabstop`. */
import type { Bytes } from "../../text/bytes.ts";
import type { Window } from "../window.ts";
import type { Editor } from "../editor.ts";
import { inheritOrigins, storeMaker } from "./origin.ts";
import { hasTrait, type OptionScope } from "./record.ts";
import { OPTIONS } from "./table/mod.ts";

type Table = typeof OPTIONS;
export type OptionName = keyof Table;
type Widen<T> = T extends boolean ? boolean : T extends number ? number : Bytes;
type NamesIn<Scope> = { [Name in OptionName]: Table[Name]["scope"] extends Scope ? Name : never }[OptionName];

export type OptionValues = { -readonly [Name in OptionName]: Widen<Table[Name]["default"]> };

/** A global-local option is undefined here until it gets a local value: read it with {@link optionIn}. */
export type BufferOptions =
  & Pick<OptionValues, NamesIn<"buffer">>
  & Partial<Pick<OptionValues, NamesIn<"globalBuffer">>>;
export type WindowOptions =
  & Pick<OptionValues, NamesIn<"window">>
  & Partial<Pick<OptionValues, NamesIn<"globalWindow">>>;

const NAMES = Object.keys(OPTIONS) as OptionName[];

function localOptions(local: OptionScope, globalLocal: OptionScope): (globals: OptionValues) => unknown {
  const make = storeMaker(
    NAMES.filter((name) => OPTIONS[name].scope === local || OPTIONS[name].scope === globalLocal)
      .map((name) => `${name}: ${OPTIONS[name].scope === local ? `from.${name}` : undefined}`),
  );
  return (globals) => {
    const store = make(globals);
    inheritOrigins(store, globals, (name) => OPTIONS[name].scope === local && !hasTrait(OPTIONS[name], "notInherited"));
    return store;
  };
}

export const defaultOptions = storeMaker<void>(
  NAMES.map((name) => `${name}: ${JSON.stringify(OPTIONS[name].default)}`),
) as () => OptionValues;
export const bufferOptionsFrom = localOptions("buffer", "globalBuffer") as (globals: OptionValues) => BufferOptions;
export const windowOptionsFrom = localOptions("window", "globalWindow") as (globals: OptionValues) => WindowOptions;

/** The value that is in force in a window, whatever the option's scope. */
export function optionIn<Name extends OptionName>(
  editor: Editor,
  name: Name,
  window: Window = editor.window,
): OptionValues[Name] {
  const ofWindow: Partial<OptionValues> = window.options;
  const ofBuffer: Partial<OptionValues> = window.buffer.options;
  return ofWindow[name] ?? ofBuffer[name] ?? editor.options[name];
}

/** Whether a comma-separated option holds an item. */
export function hasItem(value: Bytes, item: string): boolean {
  return value === item || (value.includes(item) && value.split(",").includes(item));
}
