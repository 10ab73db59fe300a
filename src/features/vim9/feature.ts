/** The commands of Vim9 script. The engine reads most of them itself; their handlers serve legacy script. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCommand, exCommand } from "../../model/ex_command.ts";
import { importedFunctionPrefix } from "../../model/input/translate.ts";
import { createVim9Engine } from "../../model/script/ports.ts";
import { willSourceScript } from "../../model/script/source.ts";
import { type Declaration, type Feature, listen, provide } from "../../model/wiring.ts";
import { LineReader, Program } from "../../script/run/program.ts";
import { Engine } from "../../script/vim9/engine.ts";
import { compileFunctions } from "../../script/vim9/run/definitions.ts";
import { beginVim9Script, clearScript } from "../../script/vim9/run/modules.ts";
import { createVim9Host } from "./host.ts";

function engineOf({ script }: Editor): Engine {
  return script.vim9 as Engine;
}

function command(name: string, help: string, run: ExCommand["run"], details: Partial<ExCommand> = {}): Declaration {
  return exCommand({ name, help, run, argument: "optional", allowedIn: ["commandWindow", "lockedBuffer"], ...details });
}

function onlyInVim9(name: string, help: string): Declaration {
  return command(name, help, (_, call) => {
    throw vimError("E1124", `:${call.name}`);
  }, { ending: "line" });
}

function unsupported(name: string, what: string): Declaration {
  return command(name, `Not supported: ${what}.`, () => {
    throw vimError("E319");
  }, { ending: "line", accepts: ["bang"] });
}

export const feature: Feature = [
  provide(createVim9Engine, (editor) => new Engine(editor.script, createVim9Host(editor))),
  provide(importedFunctionPrefix, (editor, name) => engineOf(editor).names.import(name)?.prefix),
  listen(willSourceScript, (editor, file, { clear }) => {
    if (clear) clearScript(engineOf(editor), file);
  }),
  command(
    "vim9s[cript]",
    "Read the rest of this script as Vim9 script. With `noclear`, sourcing it again keeps its variables and functions.",
    (editor, { argument }) => beginVim9Script(engineOf(editor), argument),
  ),
  command(
    "def",
    "Define a compiled function with typed parameters; without parameters, list functions.",
    ({ script }, { bang, argument, readLine }) => {
      const text = `def${bang ? "!" : ""} ${argument}`;
      script.vim9.readDefinition(text, new LineReader(new Program("command", [text], readLine), 1))();
    },
    { accepts: ["bang"], ending: "line", complete: "function" },
  ),
  command("enddef", "End the definition of a `:def` function.", () => {
    throw vimError("E193", "enddef");
  }),
  command(
    "defc[ompile]",
    "Compile a function, or all those of the current script, to find their errors now.",
    (editor, { argument }) => compileFunctions(engineOf(editor), argument),
    { accepts: ["bang"], complete: "user_func" },
  ),
  command(
    "imp[ort]",
    "Make what another script exports available under its name, or the one after `as`. With `autoload` it is sourced on first use.",
    ({ script }, { argument }) => {
      const text = `import ${argument}`;
      script.vim9.run(text, new LineReader(new Program("command", [text]), 1), false);
    },
    { ending: "line" },
  ),
  command("exp[ort]", "Declare a variable or function that other scripts can import.", (_, { argument }) => {
    throw vimError(/^(?:var|final|const|def|fu)/.test(argument) ? "E1042" : "E1043");
  }, { ending: "line" }),
  onlyInVim9("va[r]", "Declare a variable of the block, function or script."),
  onlyInVim9("final", "Declare a variable that cannot be assigned to again, though its value can change."),
  ["class", "endclass", "interface", "endinterface", "enum", "endenum", "abstract", "static", "public", "type"].map((
    name,
  ) => unsupported(name, "classes and named types")),
  unsupported("disa[ssemble]", "functions are compiled to JavaScript, and have no instructions to list"),
];
