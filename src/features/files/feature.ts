import { vimError } from "../../errors/error.ts";
import { willUnloadBuffer } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { didExit } from "../../model/event_loop/sources.ts";
import { canonicalEncoding, convertText } from "../../model/files/encodings.ts";
import { checkFileTimes, didRunShell, readFileInto, writeAllBuffers, writeBuffer } from "../../model/files/ports.ts";
import { removeTemporaryFiles } from "../../model/files/temporary.ts";
import { willWaitForKey } from "../../model/input/ports.ts";
import { onOptionChange, type OptionChange } from "../../model/options/hooks.ts";
import { findOption } from "../../model/options/find.ts";
import { optionOrigin } from "../../model/options/set.ts";
import { capability, decodeScriptLine } from "../../model/script/ports.ts";
import { didConfigure } from "../../model/startup.ts";
import { didChangeFocus } from "../../model/terminal/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { checkTimes, timeChecksOf } from "./check_time.ts";
import { fileCommands } from "./commands.ts";
import { diskStateOf, isReformatted } from "./disk_state.ts";
import { readFile } from "./read.ts";
import { write, writeAll } from "./write.ts";

/** A buffer that would be written differently counts as modified, until the option is set back. */
function followFormat(editor: Editor, { name, window: { buffer }, target }: OptionChange): void {
  const { options } = buffer;
  if (name === "fileencoding") {
    if (target !== "local") editor.options.fileencoding = canonicalEncoding(editor.options.fileencoding);
    options.fileencoding = canonicalEncoding(options.fileencoding);
  }
  if (target === "global") return;
  if ((name === "fileencoding" || name === "fileformat") && !options.modifiable) throw vimError("E21");
  const state = diskStateOf(buffer);
  if (state.format === undefined || (buffer.isNew && buffer.isEmpty)) return;
  const differs = isReformatted(buffer, state.format);
  if (differs && !options.modified) state.reformattedAt = buffer.changedTick;
  if (differs || state.reformattedAt === buffer.changedTick) options.modified = differs;
}

/** The first buffer is older than the vimrc, so it has yet to follow 'fileformats'. */
function adoptDefaultFormat(editor: Editor): void {
  const [format] = editor.options.fileformats.split(",");
  if (format && !optionOrigin(editor, findOption("fileformat")!)) editor.buffer.options.fileformat = format;
}

export const feature: Feature = [
  capability("nanotime"),
  listen(willUnloadBuffer, (_, buffer, reloading) => diskStateOf(buffer).wasUnloaded = !reloading),
  listen(didConfigure, adoptDefaultFormat),
  provide(decodeScriptLine, (_, encoding, line) => convertText(line, encoding, "utf-8")),
  fileCommands,
  provide(readFileInto, readFile),
  provide(writeBuffer, write),
  provide(writeAllBuffers, writeAll),
  provide(checkFileTimes, checkTimes),
  onOptionChange(["fileformat", "fileencoding", "bomb", "endofline", "endoffile", "fixendofline"], followFormat),
  listen(didRunShell, (editor) => timeChecksOf(editor).isDue = true),
  listen(didChangeFocus, (editor, focused) => timeChecksOf(editor).isDue ||= focused),
  listen(willWaitForKey, (editor) => {
    if (timeChecksOf(editor).isDue && editor.mode === "normal" && !editor.batch) checkTimes(editor);
  }),
  listen(didExit, removeTemporaryFiles),
];
