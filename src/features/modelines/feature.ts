/** Modelines: option settings in a file's first or last lines. They can set nothing that runs code outside the sandbox. */
import { VimError } from "../../errors/error.ts";
import { applyModelines } from "../../model/buffers/hooks.ts";
import type { Editor } from "../../model/editor.ts";
import { reportError } from "../../model/messages/mod.ts";
import { asModeline, isReadingModelines } from "../../model/options/set.ts";
import { VIM_RELEASE } from "../../model/version.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import { contextFrom } from "../../script/context.ts";
import { trimBlanksStart } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { applySettings, type SetRequest } from "../options/apply.ts";

const MARKER = /(?:(?<=[ \t\r\f\v])ex|(?<=^|[ \t\r\f\v])(?:vi|(?:vim|Vim(?=[^:]*:[ \t]*set))(?:([<=>]?)(\d+))?)):/g;
/** A longer line is data, and searching all of it would slow down opening the file. */
const LONGEST_MODELINE = 10000;

function versionFits(relation: string | undefined, wanted: string | undefined): boolean {
  const difference = VIM_RELEASE.major * 100 + VIM_RELEASE.minor - Number(wanted ?? 0);
  return relation === ">"
    ? difference > 0
    : relation === "<"
    ? difference < 0
    : relation === "="
    ? difference === 0
    : difference >= 0;
}

/** The arguments for `:set` that a line holds. */
function settingsIn(line: Bytes): Bytes[] {
  const marker = [...line.matchAll(MARKER)].find(([, relation, version]) => versionFits(relation, version));
  if (marker === undefined) return [];
  const parts = line.slice(marker.index + marker[0].length).split(/(?<!\\):/);
  const settings = parts.map((part) => trimBlanksStart(part.replaceAll("\\:", ":")));
  // The form with "set" ends at the next colon, and counts only if there is one.
  const setForm = settings.findIndex((part) => /^set? /.test(part));
  if (setForm < 0) return settings;
  const last = setForm + 1 < settings.length ? [settings[setForm].replace(/^set? /, "")] : [];
  return [...settings.slice(0, setForm), ...last];
}

function applyLine(editor: Editor, line: number, modeline: SetRequest["modeline"]): boolean {
  const { script } = editor;
  const settings = settingsIn(editor.buffer.line(line).slice(0, LONGEST_MODELINE));
  if (settings.length === 0 || !editor.buffer.options.modeline) return true;
  return script.withContext({ ...contextFrom("modeline"), line }, () =>
    script.withFrame("modelines", () => {
      script.frame.line = line;
      try {
        for (const text of settings) applySettings(editor, text, { target: "local", modeline });
        return true;
      } catch (error) {
        if (!(error instanceof VimError)) throw error;
        reportError(editor, error.message);
        return false;
      }
    }));
}

export const feature: Feature = provide(applyModelines, (editor, scope) => {
  const { options: { modeline }, lineCount } = editor.buffer;
  const count = Math.min(editor.options.modelines, lineCount);
  if (!modeline || isReadingModelines(editor)) return;
  asModeline(editor, () => {
    for (let line = 1; line <= count; line++) if (!applyLine(editor, line, scope)) return;
    for (let line = lineCount; line > Math.max(count, lineCount - count); line--) {
      if (!applyLine(editor, line, scope)) return;
    }
  });
});
