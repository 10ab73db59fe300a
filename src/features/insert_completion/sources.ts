/** Collecting the matches for each kind of completion, and going through 'complete'. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { optionIn } from "../../model/options/values.ts";
import { expandWildcards, homeRelative } from "../../model/paths/mod.ts";
import { withWindow } from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { commandTarget } from "../command_completion/context.ts";
import { findMatches } from "../command_completion/matches.ts";
import { askForItems, usesFunction } from "./callbacks.ts";
import { Scanner } from "./scan.ts";
import { includedLines, type Item, type Session, type WordSource, wordSources } from "./state.ts";

function listItems(value: Bytes): Bytes[] {
  return (value.match(/(?:\\.|[^, ])+/gs) ?? []).map((item) => item.replaceAll("\\,", ","));
}

/** From the subject on to the end and round again, or the same backwards: the nearest match comes first. */
function* inCurrentBuffer(scanner: Scanner, backward: boolean): Iterable<Item> {
  const { editor: { buffer }, subject: { line: own, start, adding, mode } } = scanner;
  const inLine = (line: number) => backward ? scanner.inLineOf(buffer, line).reverse() : scanner.inLineOf(buffer, line);
  const here = inLine(own).filter(([column]) => !adding || column !== start);
  const comesFirst = ([column]: [number, Item]) =>
    mode !== "whole_line" && (backward ? column < start : column >= start);
  for (const [, item] of here.filter(comesFirst)) yield item;
  const lines = scanner.likelyLines(buffer);
  const others = [...lines.filter((line) => line > own), ...lines.filter((line) => line < own)];
  for (const line of backward ? others.reverse() : others) {
    if (adding && mode === "whole_line" && line === own - 1) continue;
    for (const [, item] of inLine(line)) yield item;
  }
  if (mode !== "whole_line") { for (const [, item] of here.filter((found) => !comesFirst(found))) yield item; }
}

function inOtherBuffer(scanner: Scanner, buffer: Buffer): Item[] {
  return [...scanner.likelyLines(buffer)].flatMap((line) =>
    scanner.inLineOf(buffer, line).map(([, item]) => ({ ...item, file: buffer.name }))
  );
}

function inFile(scanner: Scanner, file: Bytes): Item[] {
  const lines = scanner.editor.host.files.readFile(file)?.split(/\r?\n/) ?? [];
  return lines.flatMap((text, index) => {
    const found = scanner.inLine(text, () => lines[index + 1]).map(([, item]) => item);
    const related = found.length > 0 && scanner.subject.mode === "thesaurus" ? scanner.allWords(text) : [];
    return [...found, ...related].map((item) => ({ ...item, file }));
  });
}

function inWordFiles(scanner: Scanner, names: Bytes): Item[] {
  const { editor } = scanner;
  return listItems(names).flatMap((name) => {
    if (name === "spell") return fromSource(scanner, "spelling");
    return name.includes("`")
      ? []
      : expandWildcards(editor, name, { directories: false }).flatMap((path) => inFile(scanner, path));
  });
}

function fromSource(scanner: Scanner, name: WordSource["name"]): Item[] {
  const { editor, subject, ignoreCase } = scanner;
  const source = wordSources.all(editor).find((candidate) => candidate.name === name);
  return [...source?.find(editor, subject.base, ignoreCase) ?? []].map((item) => ({ ignoreCase, ...item }));
}

function inIncludes(scanner: Scanner, onlyMacros: boolean, skipsOwn = false): Item[] {
  return includedLines(scanner.editor, onlyMacros, skipsOwn).flatMap(({ file, text, below, column }) =>
    scanner.inLine(text, () => below).filter(([start]) => start === (column ?? start)).map(([, item]) => ({
      ...item,
      menu: file,
    }))
  );
}

function dictionaryFiles(editor: Editor): Bytes {
  return optionIn(editor, "dictionary") || (editor.window.options.spell ? "spell" : "");
}

/** The buffers for a letter of 'complete', starting after the current one. */
function buffersFor(editor: Editor, flag: string): Buffer[] {
  const after = <T>(
    all: readonly T[],
    current: T,
  ) => [...all.slice(all.indexOf(current) + 1), ...all.slice(0, all.indexOf(current))];
  if (flag === "w") return after(editor.tab.windows, editor.window).map(({ buffer }) => buffer);
  return after(editor.buffers, editor.buffer).filter(({ options: { buflisted }, loaded }) =>
    flag === "U" ? !buflisted : buflisted && loaded === (flag === "b")
  );
}

/** Each group is in the order in which its matches are offered. */
function* byCompleteOption(scanner: Scanner, backward: boolean): Iterable<Iterable<Item>> {
  const { editor, subject } = scanner;
  const scanned = new Set([editor.buffer]);
  const ordered = (items: Item[]) => backward ? items.reverse() : items;
  let hasOwn = false;
  for (const entry of subject.local ? ["."] : listItems(editor.buffer.options.complete)) {
    const [flag, names] = [entry[0], entry.slice(1)];
    if (flag === ".") yield inCurrentBuffer(scanner, backward);
    hasOwn ||= flag === ".";
    for (const buffer of "wbuU".includes(flag) ? buffersFor(editor, flag) : []) {
      if (scanned.has(buffer)) continue;
      scanned.add(buffer);
      if (buffer.loaded) yield ordered(inOtherBuffer(scanner, buffer));
      else if (buffer.fullPath) yield ordered(inFile(scanner, buffer.name ?? buffer.fullPath));
    }
    if (subject.mode === "whole_line") continue;
    if (flag === "k" && !subject.adding) yield ordered(inWordFiles(scanner, names || dictionaryFiles(editor)));
    if (flag === "s") {
      yield ordered(
        inWordFiles(new Scanner(editor, { ...subject, mode: "thesaurus" }), names || optionIn(editor, "thesaurus")),
      );
    }
    if (flag === "i" || flag === "d") yield ordered(inIncludes(scanner, flag === "d", hasOwn));
    if (flag === "t" || flag === "]") yield ordered(fromSource(scanner, "tags"));
  }
}

function fileNames(editor: Editor, base: Bytes): Item[] {
  const names = expandWildcards(editor, base + "*", { addSlash: true });
  const ignoreCase = editor.options.fileignorecase || editor.options.wildignorecase;
  return names.map((name) => ({ word: base.startsWith("~/") ? homeRelative(editor, name) : name, ignoreCase }));
}

function commandWords({ editor, subject }: Scanner): Item[] {
  const text = editor.window.cursorLine.slice(0, subject.start) + subject.base;
  // What is typed in the command-line window will run in the window before it.
  const window = editor.window === editor.commandWindow ? editor.tab.previousWindow ?? editor.window : editor.window;
  return withWindow(editor, window, () => {
    const target = commandTarget(editor, text);
    return target ? findMatches(editor, target, text).map((word) => ({ word })) : [];
  });
}

function listFor(scanner: Scanner): Item[] {
  const { editor, subject } = scanner;
  switch (subject.mode) {
    case "files":
      return fileNames(editor, subject.base);
    case "dictionary":
      return inWordFiles(scanner, dictionaryFiles(editor));
    case "thesaurus":
      return inWordFiles(scanner, optionIn(editor, "thesaurus"));
    case "cmdline":
      return commandWords(scanner);
    case "path_patterns":
    case "path_defines":
      return inIncludes(scanner, subject.mode === "path_defines");
    default:
      return fromSource(scanner, subject.mode === "tags" ? "tags" : "suggestions");
  }
}

/** Fills the session. Matches that were found going backwards end up in the text's order, with the nearest last. */
export function collectMatches(editor: Editor, session: Session, backward: boolean): void {
  const { subject } = session;
  if (usesFunction(editor, subject.mode)) return askForItems(editor, subject.mode, session);
  const scanner = new Scanner(editor, subject);
  const searches = subject.mode === "keyword" || subject.mode === "whole_line";
  for (const group of searches ? byCompleteOption(scanner, backward) : [listFor(scanner)]) {
    for (const item of group) session.add(item);
  }
  if (searches && backward) session.items.reverse();
}
