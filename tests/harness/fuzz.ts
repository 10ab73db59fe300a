/** Seeded random input of every kind. A run fails on an internal error; a hang shows as a run that does not end. */
import fc from "fast-check";
import { fullName } from "../../src/ex/lookup.ts";
import { keeperOf } from "../../src/features/recovery/keeping.ts";
import { Exit, Interrupt } from "../../src/errors/error.ts";
import { shutDown } from "../../src/app/main.ts";
import { editorBuiltins } from "../../src/model/builtin.ts";
import { exCommands } from "../../src/model/ex_command.ts";
import { allOptions } from "../../src/model/options/find.ts";
import { startupOf } from "../../src/model/startup.ts";
import { receiveBytes } from "../../src/model/terminal/mod.ts";
import { redraw } from "../../src/model/viewport/mod.ts";
import { coreBuiltins } from "../../src/script/builtins/mod.ts";
import { bytesFromArray, encodeUtf8 } from "../../src/text/bytes.ts";
import { parseKeys } from "../../src/text/keys.ts";
import { inFolder, startEditor } from "./editor.ts";

const TEXT = 'if (a[1]) {\n\tcall("é本", 0x1f);\n}\n\n<b>one</b> two. Three\n'.repeat(3);
/** These wait, leave the folder, or reach other programs. */
const LEFT_OUT =
  /^(sleep|suspend|stop|shell|terminal|debug|break|.?cd|.?chdir|mk|.?make|.?grep|remote|server|ch_|job_|term_|system|libcall|getchar|input|confirm|test_|interrupt|feedkeys|diffpatch|profile|!)/;
const KEYS =
  "h j k l w b e 0 $ G gg % { ) fa ; x X dd D J p P u <C-R> . ~ 2 3 d c y > g~ gq = iw ap i( it v V <C-V> o O i A R " +
  'gR <Esc> <CR> <BS> <Tab> <C-W> <C-N> <C-X> <C-O> <C-A> <C-E> <C-D> zf za zt "a ma `a qa q /a<CR> n * g; gv é <C-W>s <C-W>v <C-W>q';
const ARGUMENTS = ["", "1", "a", "%", "/a/b/", "x y", "-1", "$", "a=1", "'", "\\", "\xff", "*", "++x", "a.c"];
const VALUES = [
  "0",
  "-1",
  "3",
  "''",
  "'a'",
  "'.'",
  "'%'",
  "[]",
  "[1, 'a']",
  "[[]]",
  "{}",
  "{'a': 1}",
  "0z01",
  "1.5",
  "v:null",
  "{-> 1}",
];
const PATTERN_PARTS = String
  .raw`a . * \+ \{2,1} \{-} \( \) \%( \| \& [ ] ^ $ \< \zs \ze \@= \@<! \@> \1 \n \_. \v \V \%V \%[ \%d9 \%2l \ é`;
const SCRIPT_PARTS =
  "let var const if else endif for in endfor try catch finally endtry def enddef function endfunction return " +
  "echo call x F g:x ( ) [ ] { } = + .. ? : , -> => 1 'a' \" # | \n \n \n list<any>";
const TERMINAL_PARTS = [
  "\x1b",
  "[",
  "O",
  "<",
  "0",
  "1",
  "200",
  "27",
  ";",
  "~",
  "M",
  "m",
  "u",
  "R",
  "c",
  "?",
  "P",
  "\\",
  "]",
  "\x07",
  "\xff",
  "\xc3",
  "l",
];

const joined = (parts: string[], separator: string, maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { maxLength, size: "max" }).map((chosen) => chosen.join(separator));

function damaged(editor, path, changes) {
  const bytes = [...editor.host.files.readFile(path)];
  for (const [index, byte] of changes) bytes[index % bytes.length] = byte;
  editor.host.files.writeFile("damaged.swp", bytes.join(""));
}

const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom("", "0", "9", "\n", '"', "|", ",", "\t", "-", "\xff")), {
  maxLength: 8,
});
const names = (records) => records.map(fullName).filter((name) => !LEFT_OUT.test(name));

function kinds(sample) {
  const command = fc.tuple(
    fc.constantFrom("", "%", "0", "2,3", "$"),
    fc.constantFrom(...names(exCommands.all(sample))),
    fc.constantFrom(" ", "! "),
    fc.constantFrom(...ARGUMENTS.filter((each) => !each.startsWith("/"))),
  );
  const call = fc.tuple(
    fc.constantFrom(...names([...coreBuiltins, ...editorBuiltins.all(sample)])),
    joined(VALUES, ", ", 4),
  );
  const setting = fc.tuple(
    fc.constantFrom(
      ...allOptions().map(({ name }) => name).filter((name) =>
        !/^(verbose|term|tty|lines|columns|insertmode|write|.*dir|.*file$)/.test(name)
      ),
    ),
    fc.constantFrom("", "!", "&", "=0", "=3", "=-1", "=a", "=", "+=,"),
  );
  const run = (editor, lines) => lines.forEach((line) => editor.script.execute(line));
  const several = (arbitrary) => fc.array(arbitrary, { maxLength: 6, size: "max" });
  return {
    keys: [
      joined(KEYS.split(" "), "", 30),
      (editor, keys) => editor.script.call("feedkeys", [parseKeys(encodeUtf8(`${keys}<Esc><Esc>`)), "tx"]),
    ],
    commands: [several(command.map((parts) => parts.join(""))), run],
    options: [several(setting.map((parts) => `set ${parts.join("")} | execute "normal! jAx\\<CR>y"`)), run],
    functions: [several(call.map(([name, values]) => `call ${name}(${values})`)), run],
    patterns: [
      joined(PATTERN_PARTS.split(" "), "", 8),
      (editor, pattern) => run(editor, [`%s/${encodeUtf8(pattern)}/x/ge`]),
    ],
    scripts: [
      fc.tuple(fc.constantFrom("", "vim9script\n"), joined(SCRIPT_PARTS.split(" "), " ", 25)),
      (
        editor,
        parts,
      ) => (editor.host.files.writeFile("a.vim", parts.join("")), run(editor, ["source a.vim", "defcompile"])),
    ],
    "terminal input": [
      joined(TERMINAL_PARTS, "", 30),
      (editor, bytes) => (receiveBytes(editor, bytes), run(editor, ["while getchar(0) isnot 0 | endwhile"])),
    ],
    journals: [damage, (editor, changes) => {
      run(editor, ["set updatecount=1", "2delete", "preserve"]);
      damaged(editor, keeperOf(editor.buffer).journal.path, changes);
      run(editor, ["recover! damaged.swp"]);
    }],
    "undo files": [damage, (editor, changes) => {
      run(editor, ["2delete", "wundo u"]);
      damaged(editor, "u", changes);
      run(editor, ["rundo damaged.swp", "undo", "redo"]);
    }],
    viminfo: [damage, (editor, changes) => {
      run(editor, [
        "set viminfofile= viminfo+=!,%",
        "let A = [1]",
        "normal! yymA",
        "call histadd(':', 'a')",
        "wviminfo v",
      ]);
      damaged(editor, "v", changes);
      run(editor, ["rviminfo! damaged.swp", "normal! p`A", "wviminfo damaged.swp"]);
    }],
    files: [fc.uint8Array({ maxLength: 60 }), (editor, array) => {
      const bytes = bytesFromArray(array);
      editor.host.files.writeFile("b", bytes);
      run(editor, ["set nofixendofline", "edit b", "write! c"]);
      if (editor.host.files.readFile("c") !== bytes) throw new Error("The file did not come back the same");
    }],
  };
}

function attempt(action, input) {
  inFolder((directory) => {
    Deno.writeTextFileSync(`${directory}/a.c`, TEXT);
    const editor = startEditor(["-u", "NONE", "-i", "NONE", "-N", "-n", "--cmd", "set nomore", "a.c"], { directory });
    startupOf(editor).restricted = true;
    try {
      action(editor, input);
      redraw(editor);
      const internal = /E685.*/.exec(editor.script.evaluate("execute('messages')"));
      if (internal) throw new Error(internal[0]);
    } catch (thrown) {
      if (thrown instanceof Error || !(thrown instanceof Exit || thrown instanceof Interrupt || "message" in thrown)) {
        throw thrown;
      }
    } finally {
      shutDown(editor);
    }
  });
}

export function fuzzers(): [name: string, run: (seed: number, runs: number) => void][] {
  return Object.entries(kinds(startEditor())).map(([name, [arbitrary, action]]) => [
    name,
    (seed, numRuns) =>
      fc.assert(fc.property(arbitrary, (input) => attempt(action, input)), {
        seed,
        numRuns,
        includeErrorInReport: true,
      }),
  ]);
}
