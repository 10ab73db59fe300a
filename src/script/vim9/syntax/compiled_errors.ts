import { type VimError, vimError } from "../../../errors/error.ts";
import { type Place, Scanner } from "../../syntax/scanner.ts";
import type { Cursor } from "./cursor.ts";
import { VIM9 } from "./types.ts";

/** A syntax error as Vim's compiler words it, which is more exact than outside a `:def`, and the line that it names. */
export function compiledError(error: VimError, place: Place, cursor: Cursor): [VimError, number] {
  const { text, index, line } = place;
  const code = error.message.split(":", 1)[0];
  const scanner = new Scanner(text, index, VIM9, line, cursor.lineAt);
  scanner.skipSpace();
  const { rest } = scanner;
  if (rest === "" || rest[0] === "#") {
    const lastLine = cursor.lastLine;
    if (code === "E15" && /\{.*[^ ]:[ \t]*$/.test(text)) return [vimError("E723", ""), lastLine];
    if (code === "E15" || code === "E111") return [vimError("E1097"), lastLine];
    if (code === "E116") return [vimError("E110"), line];
  }
  if (/^\.(?![.\w=])/.test(rest)) return [/^\.[^ \t]/.test(rest) ? vimError("E1002", rest) : vimError("E1127"), line];
  if (code === "E116") return [vimError("E1123", rest), scanner.line];
  if (code === "E15" && text[index - 1] === "$") return [vimError("E1002", text.slice(index - 1)), line];
  return [code === "E452" ? vimError("E1080") : error, line];
}
