/** The `v:` variables. Their owners set them through the interpreter; here is what they start as, and who may assign. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { MAX_NUMBER, MIN_NUMBER } from "./arithmetic.ts";
import { toText, toVimNumber } from "./convert.ts";
import { freeze } from "./locks.ts";
import { Dict, isNumber, kindOf, List, NONE, TYPE_NUMBERS, type Value } from "./value.ts";

const WRITABLE_STRINGS = "errmsg warningmsg statusmsg this_session fcs_choice scrollstart swapchoice char folddashes";
const WRITABLE_NUMBERS =
  "lnum foldstart foldend foldlevel mouse_win mouse_winid mouse_lnum mouse_col searchforward hlsearch testing";
const STRINGS = "termresponse fname lang lc_time ctype collate charconvert_from charconvert_to fname_in fname_out " +
  "fname_new fname_diff cmdarg progname progpath servername exception throwpoint register insertmode " +
  "fcs_reason beval_text swapname swapcommand operator option_new option_old option_oldlocal option_oldglobal " +
  "option_command option_type termrfgresp termrbgresp termu7resp termstyleresp termblinkresp";
const NUMBERS = "count count1 prevcount shell_error dying cmdbang profiling beval_bufnr " +
  "beval_winnr beval_winid beval_lnum beval_col windowid vim_did_enter echospace";

/** These may also be written without `v:`, before `:scriptversion 3`. */
export const UNPREFIXED: ReadonlySet<Bytes> = new Set(["count", "errmsg", "shell_error", "this_session", "version"]);
const READ_ONLY_IN_SANDBOX: ReadonlySet<Bytes> = new Set(["lnum", "foldstart", "foldend", "foldlevel", "folddashes"]);

export function createVimVariables(): Dict {
  const variables = Dict.forScope("v");
  const declare = (names: string, value: Value) => names.split(" ").forEach((name) => variables.set(name, value));
  declare(STRINGS, "");
  declare(NUMBERS, 0);
  const constants = {
    version: 900,
    versionlong: 9001378,
    count1: 1,
    register: '"',
    lang: "C",
    lc_time: "C",
    ctype: "C",
    collate: "C",
    true: true,
    false: false,
    null: null,
    none: NONE,
    exiting: null,
    numbermax: MAX_NUMBER,
    numbermin: MIN_NUMBER,
    numbersize: 64,
    maxcol: 0x7fffffff,
    sizeofint: 4,
    sizeoflong: 8,
    sizeofpointer: 8,
    t_class: 12,
    t_object: 13,
    event: freeze(new Dict()),
    argv: freeze(new List()),
    colornames: new Dict(),
  } as const;
  for (const [name, value] of Object.entries(constants)) variables.set(name, value);
  for (const [kind, number] of Object.entries(TYPE_NUMBERS)) {
    variables.set(`t_${kind.replace("special", "none")}`, number);
  }
  for (const name of [...variables.entries.keys(), "key", "val"]) variables.lockItem(name, "readOnly");
  declare(WRITABLE_STRINGS, "");
  declare(WRITABLE_NUMBERS, 0);
  declare("searchforward", 1);
  declare("errors", new List());
  declare("oldfiles", new List());
  declare("completed_item", new Dict());
  variables.lock = "fixed";
  return variables;
}

/** A `v:` variable keeps its type: gives what is stored when script assigns `value`. */
export function convertForVimVariable(key: Bytes, old: Value, value: Value, inSandbox: boolean): Value {
  if (inSandbox && READ_ONLY_IN_SANDBOX.has(key)) throw vimError("E794", `v:${key}`);
  if (typeof old === "string") return toText(value);
  if (isNumber(old)) return toVimNumber(value);
  if (kindOf(old) !== kindOf(value)) throw vimError("E963", `v:${key}`);
  return value;
}
