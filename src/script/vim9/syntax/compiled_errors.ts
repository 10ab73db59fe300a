/** Vim's compiler words many syntax errors more exactly than the top level of a script, or just differently. */
import { type VimError, vimError } from "../../../errors/error.ts";
import { trimBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { type Place, Scanner } from "../../syntax/scanner.ts";
import { SCOPE_WORDS } from "../scopes.ts";
import type { Cursor } from "./cursor.ts";
import { VIM9 } from "./types.ts";

/** An error in the form of a command, whose text is `line`. */
function commandError(code: string, { message }: VimError, line: Bytes): VimError | undefined {
  if (/^(?:if|elseif|while|throw|eval)$/.test(line)) return vimError("E1143", "");
  const isBadCall = /^call?\b/.test(line) && (code === "E471" || message.includes("before '('"));
  if (isBadCall || (code === "E129" && line.startsWith("def "))) return vimError("E476", line);
  if (code === "E471") return vimError("E179", line);
  if (code === "E713") return vimError("E488", ".");
  if (code === "E492") return vimError("E476", line);
  if (code === "E452") return vimError("E1080");
  if (code === "E488" && /^[aci] /.test(line)) return vimError("E1100", line);
  const typed = code === "E1069" || code === "E1304" ? /^([gbwts]):\w+(?=:)/.exec(line) : null;
  if (!typed) return undefined;
  return typed[1] === "s" ? vimError("E1101", typed[0]) : vimError("E1016", SCOPE_WORDS[typed[1]], typed[0]);
}

/** For a declaration that breaks off after `head`, before it has a value. */
function declarationError(head: Bytes): VimError | undefined {
  const [, keyword, unpacks] = /^[ \t]*(var|const|final)(?:[ \t]+(\[)?[^=]*)?$/.exec(head) ?? [];
  if (keyword === undefined) return undefined;
  if (unpacks || keyword !== "var") return vimError(unpacks ? "E1080" : keyword === "const" ? "E1021" : "E1125");
  return head.includes(":") ? undefined : vimError("E1022");
}

/** An error that comes of the function ending too soon, and its line. */
function endError(code: string, { text, index }: Place, { lastLine }: Cursor): [VimError, number] | undefined {
  if (code === "E696" || code === "E697") return [vimError("E697", ""), lastLine];
  const isInDict = code === "E722" || code === "E723" || (code === "E15" && /\{.*[^ ]:[ \t]*$/.test(text));
  if (isInDict) return [vimError("E723", "[end of lines]"), lastLine];
  if (code === "E110" && /: func\([^)]*$/.test(text)) return undefined;
  const isIncomplete = /^E(?:15|110|111)$/.test(code) || (code === "E690" && text[index] !== "#");
  return isIncomplete ? [vimError("E1097"), lastLine + 1] : undefined;
}

/** An error about `rest`, which cannot go on from the expression before it. */
function strayError(code: string, rest: Bytes): VimError | undefined {
  if (!/^E(?:15|111|116|488|696|722)$/.test(code)) return undefined;
  if (rest[0] === "#") return vimError("E488", rest);
  if (code === "E15" && rest[0] === ",") return vimError("E1068", ",", rest);
  if (code === "E15" && rest[0] === "|") return vimError("E1143", rest);
  if (code === "E15" && /^[<>)\]}=:*\/%^~?;]/.test(rest)) return vimError("E1015", rest);
  if (/^\.(?![.\w=])/.test(rest)) return /^\.[^ \t]/.test(rest) ? vimError("E1002", rest) : vimError("E1127");
  if (code !== "E116") return undefined;
  return rest === "" ? vimError("E110") : vimError("E1123", rest);
}

/** Gives the error, and the line that it names. */
export function compiledError(error: VimError, place: Place, cursor: Cursor): [VimError, number] {
  const { text, index, line } = place;
  const code = error.message.split(":", 1)[0];
  if (code === "E15" && text[index - 1] === "$") return [vimError("E1002", text.slice(index - 1)), line];
  if (code === "E260") return [vimError("E488", `->${text.slice(index)}`), line];
  const inDeclaration = /^E4(?:74|75|88)$/.test(code) ? declarationError(text.slice(0, index)) : undefined;
  if (inDeclaration) return [inDeclaration, line];
  if (code === "E15" && /^[ \t]*def /.test(text)) return [error, line];
  const inCommand = commandError(code, error, trimBlanks(text).replace(/^:/, ""));
  if (inCommand) return [inCommand, line];
  const scanner = new Scanner(text, index, VIM9, line, cursor.lineAt);
  scanner.skipSpace();
  const { rest } = scanner;
  return (rest === "" ? endError(code, place, cursor) : undefined) ?? [strayError(code, rest) ?? error, line];
}
