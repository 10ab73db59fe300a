import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { printable, printableWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { composeDigraph, digraphOf } from "../../model/input/mod.ts";
import { outputColumn, padTo, startLine, writeText } from "../../model/messages/mod.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import { toBoolean, toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { codePointAt, codePointLength, isCombining } from "../../text/utf8.ts";
import { compose, defineDigraph, digraphText, pairFor, standardDigraphsOf, userDigraphsOf } from "./digraphs.ts";
import { BLOCKS } from "./table.ts";

const ENTRY_WIDTH = 13;

function showHeading(editor: Editor, heading: string): void {
  if (outputColumn(editor) > 0) startLine(editor);
  writeText(editor, heading, "ModeMsg");
  startLine(editor);
}

function showDigraph(editor: Editor, pair: Bytes, code: number): void {
  if (outputColumn(editor) > editor.options.columns - ENTRY_WIDTH) startLine(editor);
  padTo(editor, Math.ceil(outputColumn(editor) / ENTRY_WIDTH) * ENTRY_WIDTH);
  const character = printable(editor, (isCombining(code) ? " " : "") + digraphText(code));
  writeText(editor, pair + " ");
  writeText(editor, character, "SpecialKey");
  writeText(editor, (printableWidth(editor, character) === 1 ? "  " : " ") + String(code || 10).padStart(3));
}

function listDigraphs(editor: Editor, withHeadings: boolean): void {
  const custom = userDigraphsOf(editor);
  let block = 0;
  startLine(editor);
  for (const [pair, code] of standardDigraphsOf(editor)) {
    if (withHeadings && code >= BLOCKS[block]?.[0]) showHeading(editor, BLOCKS[block++][1]);
    if (!custom.has(pair) || custom.get(pair) === code) showDigraph(editor, pair, code);
  }
  if (withHeadings && custom.size > 0) showHeading(editor, "Custom");
  for (const [pair, code] of custom) showDigraph(editor, pair, code);
}

function defineAll(editor: Editor, argument: Bytes): void {
  for (let index = 0; index < argument.length; index = skipBlanks(argument, index)) {
    const pair = argument.slice(index, index + 2);
    const digits = /^[ \t]*(\d+)/.exec(argument.slice(index + 2));
    if (!digits && pair.length === 2 && !pair.includes("\x1b")) throw vimError("E39");
    defineDigraph(editor, pair, Math.min(Number(digits?.[1]), 0x7fffffff));
    index += 2 + digits![0].length;
  }
}

function pairOf(value: Value): Bytes {
  const pair = toText(value);
  if (!/^[\0-\x7f]{2}$/.test(pair)) throw vimError("E1214", pair);
  return pair;
}

function setDigraph(editor: Editor, [chars, digraph]: Value[]): boolean {
  const [pair, text] = [pairOf(chars), toText(digraph)];
  if (text.length !== codePointLength(text, 0)) throw vimError("E1215", text);
  defineDigraph(editor, pair, codePointAt(text, 0));
  return true;
}

export const feature: Feature = [
  provide(composeDigraph, compose),
  provide(digraphOf, pairFor),
  exCommand({
    name: "dig[raphs]",
    accepts: ["bang"],
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "List the digraphs, with ! under headings, or define some: two characters and a decimal number each.",
    run: (editor, { argument, bang }) => argument === "" ? listDigraphs(editor, bang) : defineAll(editor, argument),
  }),
  builtin({
    name: "digraph_get",
    signature: "(chars: string): string",
    help: "The character that two characters make as a digraph.",
    run: (editor, [chars]) => compose(editor, pairOf(chars)[0], pairOf(chars)[1]),
  }),
  builtin({
    name: "digraph_getlist",
    signature: "(listall?: bool): list<list<string>>",
    help: "The digraphs that the user defined, or with {listall} every one, as pairs of keys and character.",
    run: (editor, [all]) => {
      const custom = userDigraphsOf(editor);
      const standard = toBoolean(all) ? [...standardDigraphsOf(editor)].filter(([pair]) => !custom.has(pair)) : [];
      return new List([...standard, ...custom].map(([pair, code]) => new List([pair, digraphText(code)])));
    },
  }),
  builtin({
    name: "digraph_set",
    signature: "(chars: string, digraph: string): bool",
    help: "Define a digraph.",
    run: setDigraph,
  }),
  builtin({
    name: "digraph_setlist",
    signature: "(digraphlist: any): bool",
    help: "Define digraphs from a list of pairs of keys and character.",
    run: (editor, [list]) => {
      if (!(list instanceof List)) throw vimError("E1216");
      for (const item of list.items) {
        if (!(item instanceof List) || item.items.length !== 2) throw vimError("E1216");
        setDigraph(editor, item.items);
      }
      return true;
    },
  }),
];
