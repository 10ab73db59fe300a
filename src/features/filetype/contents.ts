/** Filetypes of files whose names say nothing. */
import type { Bytes } from "../../text/bytes.ts";

const INTERPRETERS: readonly (readonly [type: string, program: RegExp])[] = [
  ["sh", /^(bash\d*|dash|ksh\d*|sh)\b/],
  ["tcl", /^(tclsh|wish|expectk|itclsh|itkwish)\b/],
  ["javascript", /^(node(js)?|js|rhino)\b/],
  ["scheme", /scheme|^guile\b/],
  ["erlang", /^escript/],
  ["pascal", /^instantfpc\b/],
  ["routeros", /^rsc\b/],
  ["forth", /^gforth\b/],
];

/** These have the name of their interpreter, which may have a prefix or a version: `gawk`, `python3`. */
const NAMED_AFTER_INTERPRETER =
  /^(?:t?csh|zsh|expect|gnuplot|pike|bc|fish|icon)(?![a-z])|(?:make|sed|awk)\b|lua|perl|php|python|groovy|raku|ruby|ocaml|wml|cfengine|haskell|scala|clojure|fennel/;

/** Each looks at the first lines; without the `m` flag, `^` is the start of the file. */
const SIGNS: readonly (readonly [type: string, sign: RegExp])[] = [
  ["sh", /^:$/m],
  ["zsh", /^#(compdef|autoload)\b/],
  ["mail", /^From [\w.=-]+(@\S*)? .* (19|20)\d\d$/m],
  ["mail", /^(return-path|received): /i],
  ["mason", /^<[%&].*>/],
  ["vim", /^" *[vV]im\n/],
  ["cpp", /^.*-\*-.*C\+\+.*-\*-/i],
  ["moo", /^\*\* LambdaMOO Database, Format Version/],
  ["diff", /^(diff\b|Only in |\d+(,\d+)?[cda]\d+\b|Index:\s+\S+\n|===== \S+ \d+\.\d+ vs edited|# HG changeset patch)/],
  ["diff", /^--- .*\n\+\+\+ |^\*\*\* .*\n--- /m],
  ["git", /^(commit|tree|object) [\da-f]{40,}\b|^tag \S+\n/],
  ["postscr", /^%![ \t]*PS/],
  ["m4", /^\s*dnl\b/m],
  ["amiga", /^\.(key|bra)\b/im],
  ["sicad", /^ *proc(nd)? *$/im],
  ["purifylog", /^\*{4} {2}Purify/],
  ["xml", /^.*<\?\s*xml.*\?>/],
  ["xhtml", /^.*\bDTD\s+XHTML\s/],
  ["html", /^.*<!DOCTYPE\s+html\b/i],
  ["pdf", /^%PDF-/],
  ["xxd", /^[\da-f]{7,8}: [\da-f]{2} ?[\da-f]{2} ?[\da-f]{2} ?[\da-f]{2} /],
  ["rcslog", /^RCS file:/m],
  ["cvs", /^CVS: /m],
  ["sendpr", /^SEND-PR/],
  ["virata", /^%.*Virata/im],
  ["strace", /^([\d:.]* *execve\(|__libc_start_main)/],
  ["bindzone", /^; <<>> DiG [\d.]+.* <<>>|\$ORIGIN|\$TTL|IN\s+SOA/],
  ["valgrind", /^==\d+== (valgrind|Using valgrind)/m],
  ["gprof", /^Flat profile:\n\nEach sample counts as/],
  ["erlang", /^.*-\*-.*erlang.*-\*-/i],
  ["scheme", /^.*-\*-.*scheme.*-\*-/i],
  ["yaml", /^%YAML/],
  ["routeros", /^#.*by RouterOS/],
  ["sed", /^#n(\s|$)/],
];

/** The program that a `#!` line names, past `env` with its flags and variables. */
function interpreterOf(line: Bytes): Bytes {
  const words = line.slice(2).trim().split(/[ \t]+/).map((word) => word.replace(/^\S*[\/\\]/, ""));
  return words[0] === "env" ? words.slice(1).find((word) => !/^-|=/.test(word)) ?? "" : words[0];
}

export function typeOfContents(head: Bytes): string | undefined {
  if (!head.startsWith("#!")) return SIGNS.find(([, sign]) => sign.test(head))?.[0];
  const program = interpreterOf(head.split("\n", 1)[0]);
  return INTERPRETERS.find(([, name]) => name.test(program))?.[0] ?? NAMED_AFTER_INTERPRETER.exec(program)?.[0];
}
