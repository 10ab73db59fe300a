/**
 * The commands of the script language, declared for lookup, completion and help. The interpreter parses and runs them
 * itself; their handlers serve callers that go through `runCommand`.
 */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, type ExCommand, exCommand } from "../../model/ex_command.ts";
import { scriptOptions } from "../../model/script/expression_option.ts";
import { echoStyleOf } from "../../model/script/interpreter.ts";
import { parseExCommand } from "../../model/script/ports.ts";
import { type Declaration, type Feature, provide } from "../../model/wiring.ts";
import { Execution } from "../../script/run/execution.ts";
import { Program } from "../../script/run/program.ts";
import type { Bytes } from "../../text/bytes.ts";
import { EditorCommand } from "./command.ts";

const ANYWHERE = ["sandbox", "commandWindow", "lockedBuffer"] as const;

function runAsLegacy({ script }: Editor, { name, bang, argument, range, addressCount, readLine }: ExCall): void {
  const text = `${addressCount > 0 ? `${range.first},${range.last}` : ""}${name}${bang ? "!" : ""} ${argument}`;
  script.withContext(
    { ...script.origin, vim9: false },
    () => new Execution(script, new Program("command", [text]), readLine).run(),
  );
}

/** The first bar that is neither doubled nor in a string. */
function endOfExpressions(argument: Bytes): number {
  return /^(?:'[^']*'|"(?:\\.|[^"\\])*"|\|\||[^|\n])*/s.exec(argument)![0].length;
}

function statement(name: string, help: string, details: Partial<ExCommand> = {}): Declaration {
  const defaults = { argument: "optional", ending: endOfExpressions, complete: "expression" } as const;
  return exCommand({ ...defaults, name, help, allowedIn: ANYWHERE, run: runAsLegacy, ...details });
}

function keyword(name: string, help: string): Declaration {
  return exCommand({ name, help, allowedIn: ANYWHERE, run: runAsLegacy });
}

const VARIABLES = { accepts: ["bang"], argument: "required", complete: "var" } as const;

export const feature: Feature = [
  provide(parseExCommand, (editor, text, vim9) => new EditorCommand(editor, text, vim9)),
  scriptOptions,
  statement("if", "Run the commands up to the matching `:else` or `:endif` if the expression is true."),
  statement("elsei[f]", "Start a branch of an `:if` that runs if no earlier one did and the expression is true."),
  keyword("el[se]", "Start the branch of an `:if` that runs if no other did."),
  keyword("en[dif]", "End an `:if`."),
  statement("wh[ile]", "Repeat the commands up to `:endwhile` as long as the expression is true."),
  keyword("endw[hile]", "End a `:while` loop."),
  statement("for", "Run the commands up to `:endfor` for each item of a List, Blob or String."),
  keyword("endfo[r]", "End a `:for` loop."),
  keyword("brea[k]", "Leave the innermost loop."),
  keyword("con[tinue]", "Go on with the next turn of the innermost loop."),
  keyword("try", "Start a block whose errors and exceptions can be caught."),
  statement("cat[ch]", "Handle the exceptions of a `:try` that match a pattern, or all of them.", {
    complete: undefined,
  }),
  keyword("fina[lly]", "Start the commands that run however a `:try` is left."),
  keyword("endt[ry]", "End a `:try`."),
  statement("th[row]", "Throw the value of the expression as an exception.", { argument: "required" }),
  statement("retu[rn]", "Leave the function, with the value of the expression or else 0."),
  keyword("fini[sh]", "Stop running the script that is being sourced."),
  statement("let", "Assign to a variable, option, register or environment variable; without a value, list variables."),
  statement("cons[t]", "Create a variable that is locked, like its value.", { accepts: ["bang"] }),
  statement("unl[et]", "Remove variables, items or entries. With ! a missing variable is no error.", VARIABLES),
  statement("lockv[ar]", "Lock variables against change, to a given depth or with ! all the way down.", VARIABLES),
  statement("unlo[ckvar]", "Undo `:lockvar`.", VARIABLES),
  statement("cal[l]", "Call a function, once for each line in the range unless it takes the range itself.", {
    range: "currentLine",
    argument: "required",
    complete: "function",
  }),
  statement("defe[r]", "Call a function when the current one ends.", { argument: "required", complete: "function" }),
  statement("ev[al]", "Evaluate an expression and drop its value."),
  statement("ec[ho]", "Show the values of expressions."),
  statement("echon", "Show the values of expressions with nothing before or between them."),
  statement("echom[sg]", "Show the values of expressions, and keep them in the message history."),
  statement("echoe[rr]", "Show the values of expressions as an error."),
  statement("echow[indow]", "Like `:echomsg`, in a popup that stays for three seconds, or for [count].", {
    range: "currentLine",
    address: "other",
  }),
  statement("echoc[onsole]", "Like `:echomsg`."),
  statement("exe[cute]", "Run the values of expressions, joined by spaces, as Ex commands."),
  statement(
    "fu[nction]",
    "Define a function, with ! replacing one of the same name; without parameters, list functions.",
    {
      accepts: ["bang"],
      ending: "line",
      complete: "user_func",
    },
  ),
  statement("delf[unction]", "Delete a function. With ! a missing one is no error.", {
    ...VARIABLES,
    complete: "user_func",
  }),
  exCommand({
    name: "endf[unction]",
    allowedIn: ANYWHERE,
    help: "End the definition of a function.",
    run: () => {
      throw vimError("E193", ":endfunction");
    },
  }),
  exCommand({
    name: "}",
    allowedIn: ANYWHERE,
    help: "End a block of Vim9 script.",
    run: () => {
      throw vimError("E1128");
    },
  }),
  exCommand({
    name: "echoh[l]",
    argument: "optional",
    allowedIn: ANYWHERE,
    complete: "matchGroup",
    help: "Use a highlight group for what `:echo` and its like show from now on.",
    run: (editor, { argument }) => {
      echoStyleOf(editor).group = argument === "None" || argument === "" ? undefined : argument;
    },
  }),
];
