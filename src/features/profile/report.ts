/** The text of the file that `:profile` writes. */
import { homeRelative } from "../../model/paths/mod.ts";
import type { Callable } from "../../script/callable.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterStart } from "../../text/utf8.ts";
import type { Profile, Profiler, Timing } from "./profiler.ts";

const HEADING = "count  total (s)   self (s)";
const RANKED = 20;

const LONGEST_LINE = 1023;

function shortened(line: Bytes): Bytes {
  return line.length > LONGEST_LINE ? line.slice(0, characterStart(line, LONGEST_LINE)) : line;
}

function seconds(milliseconds: number): Bytes {
  return (milliseconds / 1000).toFixed(6).padStart(10);
}

/** Where both times are the same, only the one under `kept` is shown. */
function columns(timing: Timing | undefined, kept: "total" | "self"): Bytes {
  if (!timing) return " ".repeat(28);
  const time = (which: "total" | "self") =>
    which !== kept && timing.total === timing.self ? " ".repeat(10) : seconds(timing[which]);
  return `${String(timing.count).padStart(5)} ${time("total")} ${time("self")} `;
}

function section(verb: string, profile: Profile, lines: readonly (Bytes | undefined)[]): Bytes[] {
  return [
    `${verb} ${profile.count} time${profile.count === 1 ? "" : "s"}`,
    `Total time: ${seconds(profile.total)}`,
    ` Self time: ${seconds(profile.self)}`,
    "",
    HEADING,
    ...lines.flatMap((line, index) => line === undefined ? [] : [columns(profile.lines[index + 1], "self") + line]),
    "",
  ];
}

function ranking(functions: readonly [Callable, Profile][], by: "total" | "self"): Bytes[] {
  const ranked = functions.toSorted(([, left], [, right]) => right[by] - left[by]).slice(0, RANKED);
  const rows = ranked.map(([{ name }, profile]) => `${columns(profile, by)} ${name}()`);
  return [`FUNCTIONS SORTED ON ${by.toUpperCase()} TIME`, `${HEADING}  function`, ...rows, ""];
}

export function profileReport({ editor, scripts, functions: all }: Profiler): Bytes {
  const functions = [...all].filter(([callable]) => !callable.deleted);
  const lines = [
    ...[...scripts].flatMap(([path, profile]) => {
      const source = editor.host.files.readFile(path)?.replace(/\n$/, "").split("\n") ?? ["Cannot open file!"];
      return [`SCRIPT  ${path}`, ...section("Sourced", profile, source.map(shortened))];
    }),
    ...functions.flatMap(([{ name, context, lines }, profile]) => {
      const file = editor.script.files[context.scriptId - 1];
      const defined = file ? [`    Defined: ${homeRelative(editor, file.path)}:${context.line}`] : [];
      return [`FUNCTION  ${name}()`, ...defined, ...section("Called", profile, lines)];
    }),
    ...functions.length > 0 ? [...ranking(functions, "total"), ...ranking(functions, "self")] : [],
  ];
  return lines.map((line) => `${line}\n`).join("");
}
