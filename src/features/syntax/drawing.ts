import type { Editor } from "../../model/editor.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { PatternTimeout } from "../../model/patterns/lines.ts";
import type { Look } from "../../syntax/look.ts";
import { styleOfGroup } from "../../syntax/highlight/mod.ts";
import { type Run, type Syntax, syntaxOf } from "../../syntax/mod.ts";
import type { Concealment, LineDecorations } from "../../view/decorations.ts";

/** A syntax that takes longer than 'redrawtime' is left out from then on, which keeps typing live. */
function runsInTime(editor: Editor, syntax: Syntax, line: number): readonly Run[] {
  try {
    return syntax.highlighter(editor, performance.now() + editor.options.redrawtime).runsOf(line);
  } catch (error) {
    if (!(error instanceof PatternTimeout)) throw error;
    syntax.isTooSlow = true;
    showMessage(editor, "'redrawtime' exceeded, syntax highlighting disabled");
    return [];
  }
}

/** A run of concealed items shows one replacement for each item that begins in it. */
export function drawSyntax(editor: Editor, decorations: LineDecorations): void {
  const syntax = syntaxOf(decorations.window);
  if (syntax.definition.isEmpty || syntax.isTooSlow) return;
  const runs = runsInTime(editor, syntax, decorations.line);
  let hidden: { look: Look; serial: number; concealment: Concealment } | undefined;
  for (let index = 0; index < runs.length; index++) {
    const { start, shown, serial } = runs[index];
    if (start >= decorations.to || (index > 0 && start >= decorations.text.length)) break;
    const end = index + 1 < runs.length ? runs[index + 1].start : decorations.text.length;
    if (shown?.visibleGroup) decorations.paint("syntax", start, end, styleOfGroup(editor, shown.visibleGroup));
    if (!shown?.concealed) continue;
    if (hidden?.look !== shown || hidden.serial !== serial) {
      hidden = { look: shown, serial, concealment: { replacement: shown.cchar } };
    }
    decorations.conceal(start, end, hidden.concealment);
  }
}
