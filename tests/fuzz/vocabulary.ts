/** Random keys, Ex lines, settings and calls. They follow the editor's own declarations, so most of them are accepted. */
import fc, { type Arbitrary } from "fast-check";
import { fullName } from "../../src/ex/lookup.ts";
import { allBuiltins } from "../../src/model/builtin.ts";
import type { Editor } from "../../src/model/editor.ts";
import { allEventNames } from "../../src/model/events/mod.ts";
import { type ExCommand, exCommands } from "../../src/model/ex_command.ts";
import { allOptions, type Option } from "../../src/model/options/find.ts";
import { commandLineKeys } from "../../src/modes/command_line/keys.ts";
import { insertKeys } from "../../src/modes/insert/key.ts";
import { type KeyBinding, keyBindings } from "../../src/modes/normal/key.ts";
import { type Parameter, signatureOf } from "../../src/script/signature.ts";

type Text = Arbitrary<string>;

/** One of the words, where `_` alone stands for nothing and `·` for a space. */
export const oneOf = (words: string): Text =>
  fc.constantFrom(...words.split(/\s+/).map((word) => word === "_" ? "" : word.replaceAll("·", " ")));
export const sequence = (...parts: (Text | string)[]): Text =>
  fc.tuple(...parts.map((part) => typeof part === "string" ? fc.constant(part) : part)).map((all) => all.join(""));
export const several = (part: Text, maxLength: number, separator = ""): Text =>
  fc.array(part, { maxLength, size: "max" }).map((all) => all.join(separator));
export const typed = (line: Text): Text => line.map((text) => `<C-\\><C-N>:${text.replaceAll("<", "<lt>")}<CR>`);

const NUMBERS = oneOf("0 1 1 1 2 2 3 5 17 100 1000 1001 -1 -2 -100 2147483648 9223372036854775807");
const STRINGS = String.raw`_ a a x one . $ % # v 'a " é本 a.c b * \n \(a\)\| w0 Search a·b g:x &ts`;
const ARGUMENTS = String.raw`_ _ 1 2 0 -1 +1 $ 99 a a b.c a.c % # /a/ /e/b/g /\n// x·y a=1 ' \ * ++x é Search clear ` +
  "a·b·c <buffer> dd normal·dd list 1,2 'a' [] g:x /a/·% F()";
const RANGES = oneOf("_ _ _ % 0 1 2 2,4 $ .,+2 99 '<,'> /one/ .;$");
const MODIFIERS = oneOf("_ _ _ _ _ _ silent!· vertical· tab· keepjumps· lockmarks· noautocmd· botright· vim9cmd·");
const KEYS_OF_DICTIONARIES = "line lnum col end_lnum end_col id type text name bufnr winid length items nr idx " +
  "title filename priority pos maxheight minwidth border padding wrap firstline highlight word all lines textprop";

export const pattern: Text = several(
  oneOf(
    String
      .raw`a e . .* * \+ \= \{2,1} \{-} \{-1,} \( \) \%( \(.\) \| \& [ ] [^a] ^ $ \< \> \zs \ze \@= \@! \@<= \@<! ` +
      String.raw`\@> \1 \n \_. \_s \v \V \c \Z \%V \%# \%^ \%$ \%[ \%d9 \%2l \%>3v \%'a \k \ ~ é 本`,
  ),
  7,
);

const text = oneOf(STRINGS).map((each) => `'${each.replaceAll("'", "''")}'`);

const { value, list, dict } = fc.letrec<Record<"value" | "list" | "dict", string>>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    NUMBERS,
    NUMBERS,
    text,
    text,
    oneOf("v:null v:true 1.5 0z01 g:x test_null_list() test_null_dict() {->1}"),
    tie("list"),
    tie("dict"),
  ),
  list: fc.oneof(several(tie("value"), 4, ", "), several(NUMBERS, 4, ", ")).map((items) => `[${items}]`),
  dict: fc.dictionary(oneOf(KEYS_OF_DICTIONARIES), tie("value"), { maxKeys: 5 })
    .map((entries) => `#{${Object.entries(entries).map((entry) => entry.join(": ")).join(", ")}}`),
}));

const VALUES_BY_KIND: Record<string, Text> = {
  number: NUMBERS,
  string: text,
  bool: oneOf("0 1"),
  float: oneOf("0.0 -1.5 1.0e300 0.0/0"),
  blob: oneOf("0z 0z00ff10"),
  func: oneOf("{->1} {a,b->a} function('len') {->execute('bwipe!')}"),
  list,
  dict,
};

function argumentFor({ alternatives }: Parameter): Text {
  const fitting = fc.oneof(...alternatives.map(({ kind }) => VALUES_BY_KIND[kind] ?? value));
  return fc.oneof({ arbitrary: fitting, weight: 9 }, value);
}

export function call(editor: Editor): Text {
  return fc.oneof(
    ...allBuiltins(editor).map((builtin) => {
      const { parameters, minimum } = signatureOf(builtin);
      return fc.tuple(fc.integer({ min: minimum, max: parameters.length }), ...parameters.map(argumentFor))
        .map(([count, ...given]) => `${builtin.name}(${given.slice(0, count).join(", ")})`);
    }),
  );
}

function assignment({ type, words, flags, default: usual }: Option): Text {
  if (type === "boolean") return oneOf("_ _ ! &");
  if (type === "number") return sequence("=", NUMBERS);
  const known = words ?? (flags && [...flags].join(" ")) ??
    String(usual).replace(/[\\ |"]/g, "\\$&").replaceAll("\\ ", "\\·");
  return sequence(oneOf("= = += -="), fc.oneof(oneOf(known || "_"), oneOf(String.raw`_ a 3 2,5 é本 %f%= g:x , a:b`)));
}

export const setting: Text = sequence(
  oneOf("set· set· setlocal·"),
  fc.oneof(...allOptions().map((option) => sequence(option.name, assignment(option)))),
);

function commandLine(command: ExCommand): Text {
  const bang = command.accepts?.includes("bang") ? oneOf("_ !") : "";
  const argument = command.argument || command.accepts ? sequence(" ", oneOf(ARGUMENTS)) : "";
  return sequence(MODIFIERS, command.range ? RANGES : "", fullName(command), bang, argument);
}

export const command = (editor: Editor): Text => fc.oneof(...exCommands.all(editor).map(commandLine));

/** The states in which commands most often go wrong. */
export const situation: Text = fc.constantFrom(
  ..."split,vsplit,tabnew,new b,3vsplit,1split,copen,cgetbuffer,lgetbuffer,help,syntax on,filetype plugin indent on"
    .split(","),
  ..."fdm=marker,fdm=indent fdc=2,fdm=syntax,ve=all,nowrap,list nu rnu,lbr bri sbr=>>,rl,sms,so=9,hls is,hidden,cul cuc"
    .split(",").map((each) => `set ${each}`),
  "set tw=9 fo+=anw ai",
  "set sel=exclusive ww=h,l,b,s",
  "set wildmenu wop=pum cot+=popup",
  "set cole=2 | syntax match A /one/ conceal",
  "diffthis | vnew | call setline(1, ['x', '']) | diffthis",
  "call popup_create(['a', 'b'], #{border: []})",
  "call prop_type_add('a', {}) | call prop_add(2, 2, #{type: 'a', end_lnum: 5, end_col: 3})",
  "call prop_type_add('x', {}) | call prop_add(1, 0, #{type: 'x', text: 'below', text_align: 'below'})",
  "sign define a text=>> | sign place 1 line=2 name=a",
  "call listener_add({-> 0}) | let x = [1, {}]",
);

export function autocommand(editor: Editor): Text {
  const upsets = oneOf("bwipe! close! split %delete tabclose! only! enew! normal!·Gdd bunload! undo edit! cexpr·[]");
  const frequent = oneOf(
    "BufEnter BufLeave BufUnload BufWipeout BufWinLeave BufReadPre BufWritePre BufNew WinEnter WinLeave WinNew WinClosed TabLeave CursorMoved TextChanged InsertEnter CmdlineLeave OptionSet TextYankPost ModeChanged",
  );
  const events = fc.oneof(frequent, frequent, fc.constantFrom(...allEventNames()));
  return sequence("autocmd ", events, " * ", oneOf("_ ++once· ++nested·"), fc.oneof(upsets, upsets, command(editor)));
}

/** Without these, all that follows would be swallowed. */
const ENDINGS: Record<string, string> = {
  "<PasteStart>": "a<CR>é<PasteEnd>",
  "<Cmd>": "2<CR>",
  "<ScriptCmd>": "2<CR>",
};

const keysOf = (records: readonly { keys: string | readonly string[] }[]): Text =>
  fc.oneof(...records.map(({ keys }) => fc.constantFrom(...[keys].flat()))).map((key) => key + (ENDINGS[key] ?? ""));

export function keys(editor: Editor): Text {
  const count = oneOf("_ _ _ _ 2 3 30");
  const character = oneOf('a a e ( " é . <lt> 1');
  const bound = (...roles: KeyBinding["role"][]) =>
    fc.oneof(
      ...keyBindings.all(editor).filter(({ role }) => roles.includes(role))
        .map(({ record }) => sequence(count, keysOf([record]), "argument" in record ? character : "")),
    );
  const letters = oneOf("a o · é 本 ( } <CR> <Tab> <BS> <C-N> <C-X><C-L> <C-R>a");
  const ending = oneOf("_ <Esc> <Esc> <Esc> l<Esc>");
  const target = bound("motion", "object");
  return fc.oneof(
    sequence(bound("command"), ending),
    bound("motion"),
    sequence(oneOf('_ _ "a "A'), bound("operator"), target, ending),
    sequence(oneOf("v V <C-V> <C-V> gv gh"), several(target, 3), bound("operator", "command"), ending),
    sequence(count, oneOf("i A o O R gR cw"), several(fc.oneof(letters, keysOf(insertKeys.all(editor))), 8), "<Esc>"),
    sequence(oneOf(": / :e· :s/"), several(fc.oneof(letters, keysOf(commandLineKeys.all(editor))), 6), "<CR>"),
    oneOf("u <C-R> . p P <Esc> <Esc> yy g- q:"),
  );
}
