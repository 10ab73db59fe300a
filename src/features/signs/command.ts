/** `:sign` */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { findBuffer, findBufferByName, jumpToBuffer } from "../../model/buffers/mod.ts";
import { toFirstNonBlank } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type ArgumentCompletion, exCommand } from "../../model/ex_command.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { showMessage, startLine, writeLine } from "../../model/messages/mod.ts";
import { goToWindow } from "../../model/windows/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import {
  defineSign,
  definitionsOf,
  LOOKS,
  type Looks,
  matchingSigns,
  placeSign,
  removeSigns,
  requireDefinition,
  shownName,
  type SignFilter,
  signName,
} from "./store.ts";

export const ACTIONS = ["define", "undefine", "list", "place", "unplace", "jump"];

interface Target {
  id?: number | "*";
  line?: number;
  name?: Bytes;
  group?: Bytes;
  priority?: number;
  buffer?: Buffer;
}

function listDefinition(editor: Editor, name: Bytes): void {
  const looks = requireDefinition(editor, name);
  const parts = LOOKS.filter((part) => looks[part] !== undefined).map((part) =>
    ` ${part}=${looks[part]}${part === "icon" ? " (not supported)" : ""}`
  );
  showMessage(editor, `sign ${name}${parts.join("")}`);
}

function define(editor: Editor, name: Bytes, rest: Bytes): void {
  const looks: Looks = {};
  for (const word of rest.match(/(?:\\.|[^ \t])+/gs) ?? []) {
    const [key, value] = word.split(/=(.*)/s);
    const part = LOOKS.find((each) => each === key);
    if (part === undefined || value === undefined) throw vimError("E475", word);
    looks[part] = value.replace(/\\(.)/gs, "$1");
  }
  defineSign(editor, name, looks);
}

function requireBuffer(buffer: Buffer | undefined, given: Bytes): Buffer {
  if (buffer === undefined) throw vimError("E158", given);
  return buffer;
}

function readTarget(editor: Editor, action: string, text: Bytes): Target {
  const target: Target = {};
  const [, id, afterId = text] = /^(\d+)(?:[ \t]+|$)(.*)/s.exec(text) ?? [];
  if (id !== undefined) target.id = Number(id);
  for (let rest = afterId; rest !== "";) {
    const [word, key, value] = /^(?:(\w+)=)?([^ \t]*)[ \t]*/.exec(rest)!;
    const after = rest.slice(word.length);
    if (key === "file") {
      return { ...target, buffer: requireBuffer(findBufferByName(editor, rest.slice(5)), rest.slice(5)) };
    }
    if (key === "buffer") {
      if (after !== "" || /\D/.test(value)) throw vimError("E488", after || value.replace(/^\d+/, ""));
      target.buffer = requireBuffer(findBuffer(editor, Number(value)), value);
    } else if (key === "line" || key === "priority") target[key] = parseInt(value) || 0;
    else if (key === "name") target.name = signName(value);
    else if (key === "group") target.group = value;
    else if (key === undefined && value === "*" && action === "unplace" && target.id === undefined) target.id = "*";
    else throw vimError("E474");
    rest = after;
  }
  return target;
}

function listPlaced(editor: Editor, buffers: readonly Buffer[], filter: SignFilter): void {
  writeLine(editor, "--- Signs ---", "Title");
  for (const buffer of buffers) {
    if (matchingSigns(buffer, { group: "*" }).length > 0) {
      writeLine(editor, `Signs for ${buffer.name ?? "[NULL]"}:`, "Directory");
    }
    for (const { line, id, group, name, priority } of matchingSigns(buffer, filter)) {
      writeLine(
        editor,
        `    line=${line}  id=${id}${group && `  group=${group}`}  name=${
          shownName(editor, name)
        }  priority=${priority}`,
      );
    }
  }
  startLine(editor);
}

export function jumpToSign(editor: Editor, buffer: Buffer, id: number, group: Bytes): number {
  const [sign] = matchingSigns(buffer, { id, group });
  if (sign === undefined) throw vimError("E157", id);
  const window = [editor.window, ...editor.tab.windows].find((each) => each.buffer === buffer);
  if (window) goToWindow(editor, window);
  else if (buffer.name === undefined) throw vimError("E934");
  else jumpToBuffer(editor, buffer, { line: sign.line });
  toFirstNonBlank(editor, editor.window, Math.min(sign.line, editor.buffer.lineCount));
  openFoldsAtCursor(editor);
  return sign.line;
}

function place(editor: Editor, { id, line, name, group = "", priority, buffer }: Target): void {
  if (id === undefined) {
    if (line !== undefined || name !== undefined) throw vimError("E474");
    return listPlaced(editor, buffer ? [buffer] : editor.buffers, { group });
  }
  if (name === undefined || group === "*" || id === "*") throw vimError("E474");
  placeSign(editor, buffer ?? editor.buffer, { id, group, name, line, priority });
}

/** Without an id, the sign that shows in the cursor's line. */
function unplace(editor: Editor, { id, line, name, group = "", buffer }: Target): void {
  if (line !== undefined || name !== undefined) throw vimError("E474");
  if (id === undefined) {
    const signs = buffer ? [] : matchingSigns(editor.buffer, { group, line: editor.window.cursor.line });
    if (signs.length === 0) throw vimError(buffer ? "E474" : "E159");
    return removeSigns(editor, editor.buffer, signs.slice(0, 1));
  }
  for (const each of buffer ? [buffer] : editor.buffers) {
    removeSigns(editor, each, matchingSigns(each, { group, id: id === "*" ? 0 : id }));
  }
}

function runPlacement(editor: Editor, action: string, text: Bytes): void {
  const target = readTarget(editor, action, text);
  const { id, group, buffer = editor.buffer } = target;
  if (group === "") throw vimError("E474");
  if (action === "place") return place(editor, target);
  if (action === "unplace") return unplace(editor, target);
  if (text === "") throw vimError("E471");
  if (typeof id !== "number" || target.line !== undefined || target.name !== undefined) throw vimError("E474");
  jumpToSign(editor, buffer, id, group ?? "");
}

function run(editor: Editor, argument: Bytes): void {
  const [, action, text] = /^(\S*)[ \t]*(.*)/s.exec(argument)!;
  if (!ACTIONS.includes(action)) throw vimError("E160", argument);
  if (ACTIONS.indexOf(action) >= ACTIONS.indexOf("place")) return runPlacement(editor, action, text);
  if (text === "" && action === "list") {
    return [...definitionsOf(editor).keys()].forEach((name) => listDefinition(editor, name));
  }
  if (text === "") throw vimError("E156");
  const [, given, rest] = /^(\S*)(.*)/s.exec(text)!;
  const name = signName(given);
  if (action === "define") return define(editor, name, rest);
  if (action === "list") return listDefinition(editor, name);
  requireDefinition(editor, name);
  definitionsOf(editor).delete(name);
}

function complete(editor: Editor, argument: Bytes): ArgumentCompletion | undefined {
  const words = argument.split(/[ \t]+/);
  const [action, last] = [words[0], words.at(-1)!];
  const start = argument.length - last.length + last.indexOf("=") + 1;
  const names = [...definitionsOf(editor).keys()];
  if (words.length === 1) return { start, candidates: ACTIONS };
  if (!ACTIONS.includes(action)) return undefined;
  if (/^\w+hl=/.test(last)) return { start, kind: "highlight" };
  if (/^(icon|file)=/.test(last)) return { start, kind: last[0] === "i" ? "file" : "buffer" };
  if (last.startsWith("name=") || action === "list" || action === "undefine") return { start, candidates: names };
  if (last.startsWith("group=")) {
    return {
      start,
      candidates: [
        ...new Set(
          editor.buffers.flatMap((buffer) => matchingSigns(buffer, { group: "*" }).flatMap(({ group }) => group || [])),
        ),
      ],
    };
  }
  if (last.includes("=")) return undefined;
  const placing = action === "place" && /^\d/.test(words[1]) ? ["line", "name", "priority"] : [];
  return {
    start,
    candidates: (action === "define" ? LOOKS : ["buffer", "file", "group", ...placing]).map((key) => `${key}=`),
  };
}

export const signCommand: Declaration = exCommand({
  name: "sig[n]",
  range: "currentLine",
  address: "other",
  argument: "required",
  ending: "line",
  allowedIn: ["commandWindow", "lockedBuffer"],
  complete,
  help: "Define, list, place, remove or jump to signs: marks in a column beside the text.",
  run: (editor, { argument }) => run(editor, argument),
});
