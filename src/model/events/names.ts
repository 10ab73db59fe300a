import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

/** In the order in which `:autocmd` lists them. */
// deno-fmt-ignore
export const EVENT_NAMES = [
  "BufAdd", "BufDelete", "BufEnter", "BufFilePost", "BufFilePre", "BufHidden", "BufLeave", "BufNew", "BufNewFile",
  "BufReadCmd", "BufRead", "BufReadPre", "BufUnload", "BufWinEnter", "BufWinLeave", "BufWipeout", "BufWriteCmd",
  "BufWritePost", "BufWrite", "CmdlineChanged", "CmdlineEnter", "CmdlineLeave", "CmdUndefined", "CmdwinEnter",
  "CmdwinLeave", "ColorScheme", "ColorSchemePre", "CompleteChanged", "CompleteDone", "CompleteDonePre", "CursorHold",
  "CursorHoldI", "CursorMoved", "CursorMovedI", "DiffUpdated", "DirChanged", "DirChangedPre", "EncodingChanged",
  "ExitPre", "FileAppendCmd", "FileAppendPost", "FileAppendPre", "FileChangedRO", "FileChangedShell",
  "FileChangedShellPost", "FileReadCmd", "FileReadPost", "FileReadPre", "FileType", "FileWriteCmd", "FileWritePost",
  "FileWritePre", "FilterReadPost", "FilterReadPre", "FilterWritePost", "FilterWritePre", "FocusGained", "FocusLost",
  "FuncUndefined", "GUIEnter", "GUIFailed", "InsertChange", "InsertCharPre", "InsertEnter", "InsertLeavePre",
  "InsertLeave", "MenuPopup", "ModeChanged", "OptionSet", "QuickFixCmdPost", "QuickFixCmdPre", "QuitPre", "RemoteReply",
  "SafeState", "SafeStateAgain", "SessionLoadPost", "ShellCmdPost", "ShellFilterPost", "SigUSR1", "SourceCmd",
  "SourcePre", "SourcePost", "SpellFileMissing", "StdinReadPost", "StdinReadPre", "SwapExists", "Syntax", "TabClosed",
  "TabEnter", "TabLeave", "TabNew", "TermChanged", "TerminalOpen", "TerminalWinOpen", "TermResponse", "TextChanged",
  "TextChangedI", "TextChangedP", "TextChangedT", "TextYankPost", "User", "VimEnter", "VimLeave", "VimLeavePre",
  "VimResized", "WinEnter", "WinLeave", "WinNew", "WinClosed", "VimSuspend", "VimResume", "WinResized", "WinScrolled",
] as const;

export type CanonicalEvent = (typeof EVENT_NAMES)[number];

const EVENT_ALIASES = {
  BufCreate: "BufAdd",
  BufReadPost: "BufRead",
  BufWritePre: "BufWrite",
  FileEncoding: "EncodingChanged",
} as const;

export type EventName = CanonicalEvent | keyof typeof EVENT_ALIASES;

export function canonicalEvent(event: EventName): CanonicalEvent {
  return (EVENT_ALIASES as Partial<Record<EventName, CanonicalEvent>>)[event] ?? event as CanonicalEvent;
}

export function allEventNames(): EventName[] {
  return [...EVENT_NAMES, ...Object.keys(EVENT_ALIASES) as EventName[]];
}

/** By their usual spelling, and in lower case. */
const byName = new Map<Bytes, CanonicalEvent>();

/** Case does not matter. */
export function findEvent(name: Bytes): CanonicalEvent | undefined {
  if (byName.size === 0) {
    for (const event of allEventNames()) {
      byName.set(event, canonicalEvent(event)).set(event.toLowerCase(), canonicalEvent(event));
    }
  }
  return byName.get(name) ?? byName.get(asciiLower(name));
}

// deno-fmt-ignore
const NOT_ABOUT_FILES: readonly CanonicalEvent[] = [
  "CmdlineChanged", "CmdlineEnter", "CmdlineLeave", "CmdUndefined", "CmdwinEnter", "CmdwinLeave", "ColorScheme",
  "ColorSchemePre", "DirChanged", "DirChangedPre", "FileType", "FuncUndefined", "MenuPopup", "ModeChanged", "OptionSet",
  "QuickFixCmdPost", "QuickFixCmdPre", "RemoteReply", "SpellFileMissing", "Syntax", "User", "WinClosed", "WinResized",
  "WinScrolled",
];

/** Whether its patterns are matched against a file name, which is then made absolute. */
export function isAboutFile(event: CanonicalEvent): boolean {
  return !NOT_ABOUT_FILES.includes(event);
}
