import { trimBlanks } from "../../../text/ascii.ts";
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
  if (/^[ \t:]*(?:if|elseif|while|throw)[ \t]*$/.test(text)) return [vimError("E1143", ""), line];
  const isCall = /^[ \t:]*call?\b/.test(text) && (code === "E471" || error.message.includes("before '('"));
  if (isCall || (code === "E129" && /^[ \t]*def /.test(text))) return [vimError("E476", trimBlanks(text)), line];
  if (code === "E471") return [vimError("E179", trimBlanks(text)), line];
  if (code === "E452") return [vimError("E1080"), line];
  if (/^[ \t]*[aci] /.test(text) && code === "E488") return [vimError("E1100", trimBlanks(text)), line];
  const declared = code === "E1069" ? /^[ \t]*([gs]):\w+(?=:)/.exec(text) : null;
  if (declared) {
    return [declared[1] === "s" ? vimError("E1101", declared[0]) : vimError("E1016", "global", declared[0]), line];
  }
  if (rest === "") {
    const { lastLine } = cursor;
    if (code === "E15" && /\{.*[^ ]:[ \t]*$/.test(text)) return [vimError("E723", ""), lastLine];
    if (code === "E15" || code === "E111" || (code === "E690" && text[index] !== "#")) {
      return [vimError("E1097"), lastLine];
    }
    if (code === "E116") return [vimError("E110"), line];
  }
  if (!/^E(?:15|111|116|488|696|722)$/.test(code)) return [error, line];
  if (rest[0] === "#") return [vimError("E488", rest), line];
  if (/^\.(?![.\w=])/.test(rest)) return [/^\.[^ \t]/.test(rest) ? vimError("E1002", rest) : vimError("E1127"), line];
  if (code === "E116") return [vimError("E1123", rest), scanner.line];
  return [code === "E15" && text[index - 1] === "$" ? vimError("E1002", text.slice(index - 1)) : error, line];
}
