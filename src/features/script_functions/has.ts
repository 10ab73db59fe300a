/** What `has()` knows. A feature counts as present when the command or function that it is known by is. */
import { findBuiltinCommand } from "../../ex/lookup.ts";
import type { Editor } from "../../model/editor.ts";
import { capabilities } from "../../model/script/ports.ts";
import { toNumber } from "../../script/convert.ts";
import { hasSyntax } from "../../syntax/mod.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

const ALWAYS = "autocmd builtin_terms all_builtin_terms byte_offset cmdline_compl cmdline_hist cmdline_info cmdwin " +
  "comments cursorbind cursorshape dialog_con eval ex_extra extra_search file_in_path float fname_case fork " +
  "iconv jumplist lambda langmap linebreak listcmds modify_fname mouse mouse_sgr mouse_xterm multi_byte " +
  "multi_byte_encoding num64 packages path_extra reltime scrollbind showcmd smartindent " +
  "statusline termguicolors textobjects title user_commands user-commands vartabs vertsplit virtualedit visual " +
  "visualextra vreplace wildignore wildmenu windows writebackup filterpipe autochdir";

/** A name with a colon is a command, any other a function. */
const KNOWN_BY: Readonly<Record<string, string>> = {
  channel: "ch_open",
  cindent: "cindent",
  diff: ":diffthis",
  digraphs: ":digraphs",
  find_in_path: ":isearch",
  folding: ":fold",
  insert_expand: "complete",
  job: "job_start",
  keymap: ":loadkeymap",
  lispindent: "lispindent",
  localmap: ":map",
  menu: ":menu",
  mksession: ":mksession",
  persistent_undo: ":wundo",
  popupwin: "popup_create",
  profile: ":profile",
  quickfix: ":copen",
  signs: ":sign",
  spell: "spellbadword",
  syntax: ":syntax",
  tag_binary: ":tag",
  terminal: ":terminal",
  textprop: "prop_add",
  timers: "timer_start",
  vim9script: ":vim9script",
  viminfo: ":wviminfo",
};

/** Names that some Vim has, for `has(name, 1)`. */
const ABSENT =
  "acl amiga arabic arp conceal rightleft startuptime autoservername balloon_eval balloon_eval_term balloon_multiline beos browse " +
  "browsefilter bsd clientserver clipboard clipboard_working crypt-blowfish crypt-blowfish2 cryptv cscope debug " +
  "dialog_gui directx dnd drop_file ebcdic emacs_tags farsi footer gettext gui gui_athena gui_gnome gui_gtk gui_gtk2 " +
  "gui_gtk3 gui_haiku gui_mac gui_motif gui_photon gui_running gui_win32 haiku hangul_input hpux ipv6 libcall lua " +
  "mouse_dec mouse_gpm mouse_gpm_enabled mouse_jsbterm mouse_netterm mouse_pterm mouse_sysmouse mouse_urxvt mouseshape multi_byte_ime " +
  "multi_lang mzscheme nanotime netbeans_enabled netbeans_intg ole perl postscript printer python python3 " +
  "python3_compiled python3_dynamic python_compiled python_dynamic pythonx qnx ruby sodium sound sun sun_workshop " +
  "system tcl terminfo termresponse tgetent toolbar unnamedplus vcon vimscript-5 vms vtp win16 win32unix " +
  "win95 winaltkeys x11 xfontset xim xpm xpm_w32 xsmp xsmp_interact xterm_clipboard xterm_save";

function isListed(list: string, name: Bytes): boolean {
  return !name.includes(" ") && ` ${list} `.includes(` ${name} `);
}

function hasPatch(editor: Editor, name: Bytes): boolean | undefined {
  const own = toNumber(editor.script.vimVariable("versionlong"));
  const full = /^patch-(\d)\.(\d)\.(\d+)$/.exec(name);
  if (full) return Number(full[1]) * 1e6 + Number(full[2]) * 1e4 + Math.min(Number(full[3]), 9999) <= own;
  return /^patch\d+$/.test(name) ? Number(name.slice(5)) <= own % 1e4 : undefined;
}

function hasState({ host, phase, window }: Editor, name: Bytes): boolean | undefined {
  const { platform } = host.system;
  if (name === "unix") return platform !== "windows";
  if (name === "linux") return platform === "linux";
  if (isListed("mac macunix osx osxdarwin", name)) return platform === "darwin";
  if (name === "win32" || name === "win64") return platform === "windows";
  if (name === "syntax_items") return hasSyntax(window);
  if (name === "vim_starting") return phase === "starting";
  if (name === "ttyin" || name === "ttyout") return host.terminal.isTerminal(name === "ttyin" ? "input" : "output");
  return /^vimscript-[1-4]$/.test(name) || undefined;
}

/** Undefined for a name that no Vim knows. */
export function hasFeature(editor: Editor, given: Bytes): boolean | undefined {
  const name = asciiLower(given);
  const declared = capabilities.named(editor, name).at(0);
  if (declared) return declared.isPresent(editor);
  if (Object.hasOwn(KNOWN_BY, name)) {
    const sign = KNOWN_BY[name];
    return (sign[0] === ":" ? findBuiltinCommand(editor, sign.slice(1)) : editor.script.functions.builtin(sign)) !==
      undefined;
  }
  return isListed(ALWAYS, name) ||
    (hasState(editor, name) ?? hasPatch(editor, name) ?? (isListed(ABSENT, name) ? false : undefined));
}
