import type { Editor } from "../../model/editor.ts";
import { keyBindings, type KeyCall } from "../normal/key.ts";

/** Runs the motion or command that Normal mode has for some keys, without leaving Insert mode. False if it fails. */
export function runBoundKey(editor: Editor, keys: string): boolean {
  const call: KeyCall = {
    keys,
    count: undefined,
    times: 1,
    register: undefined,
    character: "",
    literal: false,
    operator: undefined,
  };
  for (const binding of keyBindings.all(editor)) {
    if (binding.role !== "motion" && binding.role !== "command") continue;
    if ([binding.record.keys].flat().includes(keys)) return binding.record.run(editor, call) !== false;
  }
  return false;
}
