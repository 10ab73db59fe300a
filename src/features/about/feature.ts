/** What this editor is, and clear refusals for the parts of Vim that it leaves out. */
import { vimError } from "../../errors/error.ts";
import { fullName } from "../../ex/lookup.ts";
import { parseCommand } from "../../ex/parse.ts";
import { findModifier } from "../../ex/parse_modifiers.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { writeLine } from "../../model/messages/mod.ts";
import { TITLE } from "../../model/version.ts";
import type { Feature } from "../../model/wiring.ts";
import { toBoolean, toText } from "../../script/convert.ts";
import type { Value } from "../../script/value.ts";
import { isSpelledForVim9 } from "../../script/vim9/syntax/commands.ts";
import { language } from "./language.ts";
import { smile } from "./smile.ts";

const INTERFACES = "lua luad[o] luaf[ile] mz[scheme] mzf[ile] pe[rl] perld[o] py[thon] pyd[o] pyf[ile] py3 py3d[o] " +
  "py3f[ile] python3 pyx pyxd[o] pyxf[ile] pythonx rub[y] rubyd[o] rubyf[ile] tc[l] tcld[o] tclf[ile]";
const OTHERS =
  "X cs[cope] cst[ag] lcs[cope] scs[cope] ha[rdcopy] helpf[ind] nb[key] nbc[lose] nbs[tart] pro[mptfind] " +
  "promptr[epl] si[malt] te[aroff] xr[estore]";

/** The lines of `:python << EOF` are not Ex commands, and must not be run as such. */
function refuse(_: Editor, { argument, readLine }: ExCall): never {
  const [, trim, marker] = /^<<[ \t]*(trim\b[ \t]*)?(\S*)/.exec(argument) ?? [];
  for (let line = marker === undefined ? undefined : readLine(); line !== undefined; line = readLine()) {
    if ((trim ? line.replace(/^[ \t]+/, "") : line) === (marker || ".")) break;
  }
  throw vimError("E319");
}

function leftOut(name: string, run: (editor: Editor, call: ExCall) => never): Feature {
  const help = "Not available in Denim.";
  return exCommand({
    name,
    range: "currentLine",
    address: "other",
    accepts: ["bang"],
    argument: "optional",
    ending: "line",
    help,
    run,
  });
}

/** Functions of the GUI and of other platforms, with what a terminal Vim on Unix answers. */
const ELSEWHERE: readonly (readonly [name: string, signature: string, answer: Value])[] = [
  ["browse", "(save: bool, title: string, initdir: string, default: string): string", ""],
  ["browsedir", "(title: string, initdir: string): string", ""],
  ["cscope_connection", "(num?: number, dbpath?: string, prepend?: string): number", 0],
  ["eventhandler", "(): bool", 0],
  ["foreground", "(): void", 0],
  ["getfontname", "(name?: string): string", ""],
  ["getimstatus", "(): bool", 0],
  ["getmouseshape", "(): string", ""],
  ["windowsversion", "(): string", ""],
];

function fullCommand(editor: Editor, [given, vim9]: Value[]): string {
  const text = toText(given).replace(/^[:\d, ]*/, "");
  const isVim9 = vim9 === undefined ? editor.script.isVim9 : toBoolean(vim9);
  const modifier = findModifier(isVim9 && text === "ke" ? "kee" : text);
  if (modifier) return fullName(modifier);
  const { command, name, typedName } = parseCommand(editor, toText(given), isVim9);
  if (isVim9 && !isSpelledForVim9(name, typedName)) return "";
  return command === undefined || typedName === "" ? "" : name;
}

export const feature: Feature = [
  exCommand({
    name: "ve[rsion]",
    argument: "optional",
    allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
    help: "Show the version.",
    run: (editor, { argument }) => {
      if (argument !== "") return;
      writeLine(editor, TITLE);
      writeLine(editor, `Runtime files: ${editor.host.environment.get("VIMRUNTIME")}`);
    },
  }),
  builtin({
    name: "fullcommand",
    signature: "(name: string, vim9?: bool): string",
    help: "The full name of an abbreviated command; empty if there is none.",
    run: fullCommand,
  }),
  language,
  smile,
  `${INTERFACES} ${OTHERS}`.split(" ").map((name) => leftOut(name, refuse)),
  ["gu[i]", "gv[im]"].map((name) =>
    leftOut(name, () => {
      throw vimError("E25");
    })
  ),
  ELSEWHERE.map(([name, signature, answer]) =>
    builtin({ name, signature, help: "Has no effect in a terminal.", run: () => answer })
  ),
];
