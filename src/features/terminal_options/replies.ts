/** Asking the terminal what it is and what colour its background has, and acting on the answers. */
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { hasTypeahead } from "../../model/input/mod.ts";
import { willWaitForKey } from "../../model/input/ports.ts";
import { inputOf } from "../../model/input/state.ts";
import { findOption } from "../../model/options/find.ts";
import { notifyListeners, optionOrigin } from "../../model/options/set.ts";
import { capability } from "../../model/script/ports.ts";
import { slot } from "../../model/slot.ts";
import { didReceiveReply, terminalOf } from "../../model/terminal/state.ts";
import { testOverride } from "../../model/test_overrides.ts";
import { flushScreen } from "../../model/viewport/mod.ts";
import { listen } from "../../model/wiring.ts";
import { Dict } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";

/** A character of ambiguous width, U+25BD, on the second row: a report from the first would look like a key. */
const WIDTH_PROBE = "\x1b[2H\xe2\x96\xbd";
const UNKNOWN_PROPERTIES = { cursor_style: "u", cursor_blink_mode: "u", underline_rgb: "u", mouse: "u", kitty: "u" };

/** As `terminalprops()` gives them: "y", "n" or "u" for unknown; for the mouse "2" or "s". */
type Properties = typeof UNKNOWN_PROPERTIES;

const findingsOf = slot((_: Editor) => ({ hasAsked: false, properties: { ...UNKNOWN_PROPERTIES } }));

/** The version comes last, because every terminal answers it: then no other reply is on its way. */
function ask(editor: Editor): void {
  const terminal = terminalOf(editor);
  const findings = findingsOf(editor);
  if (findings.hasAsked || !terminal.isScreenOn || hasTypeahead(editor)) return;
  findings.hasAsked = true;
  const { RB = "", RV = "", u7 = "" } = terminal.codes;
  const { host } = editor;
  if (!RV || !editor.options.esckeys || !host.terminal.isTerminal("input") || !host.terminal.isTerminal("output")) {
    return;
  }
  const asksWidth = u7 !== "" && !optionOrigin(editor, "ambiwidth");
  host.terminal.write((asksWidth ? WIDTH_PROBE + u7 : "") + RB + RV);
  terminal.askedAt = host.now();
  if (!asksWidth) return;
  terminal.renderer.invalidateRow(1);
  flushScreen(editor);
}

/** What is known of the terminals that give this kind and version. */
function propertiesOf([kind, version, patch]: readonly number[]): Partial<Properties> {
  const isScreen = kind === 83;
  const isOtherThanXterm = version >= 2500 || (version === 95 && patch === 0);
  if (version === 100 || version === 115) return { cursor_style: "n", underline_rgb: "y", mouse: "s" };
  if (kind === 1 && version >= 4000 && version <= 4009) {
    return { cursor_style: "n", underline_rgb: "y", mouse: "s", kitty: "y" };
  }
  if (isScreen) {
    return { cursor_style: "n", cursor_blink_mode: "n", underline_rgb: "y", mouse: version >= 40700 ? "s" : "u" };
  }
  if (isOtherThanXterm) {
    return { cursor_style: "n", mouse: "s", ...kind === 0 && version === 95 ? {} : { underline_rgb: "y" } };
  }
  if (version < 95) return { cursor_style: "n", underline_rgb: "y" };
  return { ...version < 279 ? { cursor_style: "n" } : {}, mouse: version >= 277 ? "s" : version > 95 ? "2" : "u" };
}

/** A reply settles only what the user has not. */
function suggest(editor: Editor, name: "background" | "ttymouse" | "ambiwidth", value: Bytes): void {
  const previous = editor.options[name];
  if (previous === value || optionOrigin(editor, findOption(name)!)) return;
  editor.options[name] = value;
  notifyListeners(editor, { name, window: editor.window, target: "both", value, previous });
}

function noteVersion(editor: Editor, sequence: Bytes): void {
  const findings = findingsOf(editor);
  const known = testOverride(editor, "term_props") ? UNKNOWN_PROPERTIES : findings.properties;
  findings.properties = { ...known, ...propertiesOf(sequence.slice(3).split(";").map((part) => parseInt(part))) };
  // Some terminals understate their version, so what works already is not given up.
  const { mouse } = findings.properties;
  if (mouse !== "u" && editor.options.ttymouse !== "sgr") suggest(editor, "ttymouse", mouse === "s" ? "sgr" : "xterm2");
  const terminal = terminalOf(editor);
  // xterm takes the colour of an underline for other attributes.
  if (findings.properties.underline_rgb !== "y" && !terminal.keepsUnderlineColor) terminal.codes["8u"] = "";
  terminal.askedAt = undefined;
  editor.script.setVimVariable("termresponse", sequence);
  fireEvent(editor, "TermResponse");
}

function noteBackground(editor: Editor, sequence: Bytes): void {
  editor.script.setVimVariable("termrbgresp", sequence);
  const channels = /:(\w)\w*\/(\w)\w*\/(\w)/.exec(sequence)?.slice(1);
  const brightness = channels?.reduce((sum, digit) => sum + parseInt(digit, 16), 0);
  if (brightness !== undefined) suggest(editor, "background", brightness > 3 * 6 ? "light" : "dark");
}

function noteCursorPlace(editor: Editor, sequence: Bytes): void {
  editor.script.setVimVariable("termu7resp", sequence);
  const column = /\[2;([23])R$/.exec(sequence)?.[1];
  if (column) reportingErrors(editor, () => suggest(editor, "ambiwidth", column === "2" ? "single" : "double"));
}

function onReply(editor: Editor, sequence: Bytes): void {
  const store = (name: string) => editor.script.setVimVariable(name, sequence);
  if (/^\x1b\[>.*c$/.test(sequence)) noteVersion(editor, sequence);
  else if (sequence.startsWith("\x1b]11;rgb")) noteBackground(editor, sequence);
  else if (sequence.startsWith("\x1b]10;rgb")) store("termrfgresp");
  else if (sequence.startsWith("\x1bP1$r")) store("termstyleresp");
  else if (sequence.startsWith("\x1b[?12;")) store("termblinkresp");
  else if (sequence.endsWith("R")) noteCursorPlace(editor, sequence);
  else if (/^\x1b\[(>4;2m|\?[1-9]\d*u)$/.test(sequence)) inputOf(editor).distinctKeys = true;
}

export const replies = [
  capability("termresponse"),
  listen(willWaitForKey, ask),
  listen(didReceiveReply, onReply),
  builtin({
    name: "terminalprops",
    signature: "(): dict<string>",
    help: "What the terminal's version says that it can do.",
    run: (editor) => Dict.of(findingsOf(editor).properties),
  }),
];
