import type { Case, Cases } from "../harness/case.ts";

const FORMAT = ["getline(1, '$')", "&fileformat", "&fileencoding", "&bomb", "&endofline", "&readonly"];

/** Edits a file of these bytes, and writes it to another. */
function roundTrip(bytes: string, { set = "", flags = "" } = {}): Case {
  const script =
    `set fencs=ucs-bom,utf-8,latin1 ${set}\ncall writefile(0z${bytes}, 'in')\nedit ${flags} in\nsilent write! out`;
  return { script, values: [...FORMAT, "readblob('out')"] };
}

const EVENTS = "let g:seen = []\n" +
  "for e in split('BufNewFile BufReadPre BufReadPost FileReadPre FileReadPost BufWritePre BufWritePost FileWritePre " +
  "FileWritePost FileAppendPre FileAppendPost FilterReadPre FilterReadPost FilterWritePre FilterWritePost ShellFilterPost')\n" +
  "execute 'autocmd' e '* call add(g:seen, ' . string(e) . ')'\nendfor\n";

export const cases: Cases = {
  "an empty file": roundTrip(""),
  "a last line without a line feed gets one": roundTrip("610a62"),
  "'nofixeol' keeps it without": roundTrip("610a62", { set: "nofixeol" }),
  "DOS line endings": roundTrip("610d0a620d0a"),
  "mixed line endings are Unix": roundTrip("610d0a620a"),
  "a missing return is added where only DOS is allowed": roundTrip("610d0a620a", { set: "ffs=dos" }),
  "Mac line endings": roundTrip("610d620d", { set: "ffs=unix,dos,mac" }),
  "CTRL-Z ends a DOS file": roundTrip("610d0a1a", { set: "nofixeol" }),
  "a NUL survives": roundTrip("6100620a"),
  "binary mode keeps everything": roundTrip("efbbbf610d0a62", { flags: "++bin" }),
  "a UTF-8 byte order mark": roundTrip("efbbbfc3a90a"),
  "UTF-16, little-endian, with DOS endings": roundTrip("fffee9000d000a003dd800de0d000a00"),
  "UTF-16 whose characters hold the byte of a line feed": roundTrip("feff0a05010a000a"),
  "UTF-32": roundTrip("fffe0000610000000a000000"),
  "what is not UTF-8 is Latin-1": roundTrip("636166e90a"),
  "a Windows code page": roundTrip("80930a", { flags: "++enc=cp1252" }),
  "Shift-JIS": roundTrip("93fa967b0a", { set: "fencs=utf-8,sjis" }),
  "GBK": roundTrip("d6d0cec40a", { flags: "++enc=gbk" }),
  "an illegal byte is replaced, and the buffer is read-only": roundTrip("610a62ff0a", { flags: "++enc=utf-8" }),
  "an illegal byte can be dropped": roundTrip("62ff630a", { flags: "++enc=utf-8 ++bad=drop" }),
  "a changed format modifies the buffer until it is changed back": {
    files: { a: "x\n" },
    script:
      "silent edit a\nset ff=dos\necho &modified\nset ff=unix\necho &modified\nset fenc=UTF16LE\necho &fenc &modified",
  },
  "writing names an unnamed buffer": { given: "‸a", script: "write new", values: ["bufname()", "&modified"] },
  "an existing file is not overwritten": {
    files: { old: "x\n" },
    given: "‸a",
    script: "write old",
    values: ["readfile('old')"],
  },
  "part of a buffer needs a bang": {
    files: { a: "1\n2\n" },
    script: "silent edit a\n1write\nsilent! 1write!",
    values: ["readfile('a')"],
  },
  "appending": { files: { log: "x\n" }, given: "‸a\nb", script: "2write >> log", values: ["readfile('log')"] },
  "a missing folder cannot be written in": {
    given: "‸a",
    script: "try\nwrite none/a\ncatch\necho v:exception\nendtry",
  },
  ":saveas leaves the old name as the alternate": {
    files: { a: "1\n" },
    script: "silent edit a\nsaveas b",
    values: ["bufname()", "bufname('#')", "readfile('b')"],
  },
  ":read sets the cursor and the marks": {
    files: { a: "  x\ny\n" },
    given: "‸1\n2",
    script: "set cpo-=f\nread a",
    values: [`[line("'["), line("']")]`, "bufname('#')"],
  },
  "'backup' and 'patchmode' keep the old texts": {
    files: { a: "1\n" },
    script:
      "set backup backupskip= backupdir=. patchmode=.orig\nsilent edit a\ns/1/2\nsilent write\ns/2/3\nsilent write",
    values: ["map(['a', 'a~', 'a.orig'], 'readfile(v:val)')"],
  },
  "the events of reading and writing": {
    files: { a: "1\n2\n" },
    script: `${EVENTS}edit new | edit a | read a | write | 1write b | write >> b\nsilent %!cat`,
    values: ["g:seen"],
  },
  "a changed file is reloaded, and that can be undone": {
    files: { a: "1\n" },
    script:
      "set autoread\nsilent edit a\ncall writefile(['22'], 'a')\nsilent checktime\necho getline(1) &modified\nsilent! undo\necho getline(1) &modified",
  },
  "FileChangedShell is told why": {
    files: { a: "1\n" },
    script: "silent edit a\nautocmd FileChangedShell * echo v:fcs_reason\ncall writefile(['22'], 'a')\nchecktime\n" +
      "call setfperm('a', 'rwx------')\ns/1/x\nchecktime\ncall delete('a')\nchecktime",
  },
  "a filter replaces the range": { given: "c\n‸b\na\nz", script: "silent 2,3!sort", values: ["v:shell_error"] },
  "a filter through pipes": { given: "‸b\na", set: "noshelltemp", script: "silent %!sort" },
  "a command's output is read": { given: "‸1\n2", script: "silent read !printf 'a\\nb\\n'" },
  "system() takes input and gives the status": {
    values: [
      "system('cat; exit 3', ['a', 'b'])",
      "v:shell_error",
      "systemlist('echo a; echo b >&2')",
      `shellescape("it's %!", 1)`,
    ],
  },
  "readfile() and writefile()": {
    script: `call writefile(["a\\nb", "c\\r", ''], 'f')\ncall writefile(['d'], 'f', 'ab')`,
    values: [
      "readfile('f')",
      "readfile('f', 'b')",
      "readfile('f', '', -2)",
      "readblob('f', -3, 2)",
      "readfile('none')",
    ],
  },
  "questions about files": {
    files: { "d/B": "", "d/a": "xy" },
    script: "call system('ln -s d/a link')\ncall mkdir('p/q', 'p')",
    values: [
      "readdir('d')",
      "readdir('d', 1, #{sort: 'icase'})",
      "resolve('link')",
      "getftype('link')",
      "getfsize('link')",
      "delete('p', 'd')",
      "delete('p', 'rf')",
      "rename('d', 'e')",
    ],
  },
  "iconv()": {
    values: [
      `iconv("\\xe9", 'latin1', 'utf-8')`,
      "iconv('é', 'utf-8', 'latin1') == \"\\xe9\"",
      `iconv("\\x93\\xfa", 'sjis', 'utf-8')`,
    ],
  },
};
