import { attempt, succeeds } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { temporaryName } from "../../model/files/temporary.ts";
import { evaluateOption } from "../../model/script/expression_option.ts";
import { isTruthy } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";

/** Converts text with the user's 'charconvert' expression. Undefined if there is none, or it fails. */
export function convertByExpression(editor: Editor, text: () => Bytes, from: Bytes, to: Bytes): Bytes | undefined {
  if (editor.options.charconvert === "") return undefined;
  const { files } = editor.host;
  const [input, output] = [temporaryName(editor), temporaryName(editor)];
  if (!input || !output || !succeeds(() => files.writeFile(input, text()))) return undefined;
  const variables = Object.entries({ charconvert_from: from, charconvert_to: to, fname_in: input, fname_out: output });
  try {
    for (const [name, value] of variables) editor.script.setVimVariable(name, value);
    return isTruthy(evaluateOption(editor, "charconvert") ?? 1) ? undefined : files.readFile(output);
  } finally {
    for (const [name] of variables) editor.script.setVimVariable(name, "");
    for (const path of [input, output]) attempt(() => files.remove(path));
  }
}
