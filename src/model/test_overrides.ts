/** Switches that scripts set through `test_override()` and `test_settime()`, to make a run repeatable. */
import type { Editor } from "./editor.ts";
import { slot } from "./slot.ts";

export const TEST_OVERRIDES = [
  "alloc_lines",
  "autoload",
  "char_avail",
  "nfa_fail",
  "no_query_mouse",
  "no_wait_return",
  "redraw",
  "redraw_flag",
  "starting",
  "term_props",
  "ui_delay",
  "uptime",
  "vterm_title",
] as const;

export type TestOverride = typeof TEST_OVERRIDES[number];

export interface TestSettings {
  readonly overrides: Map<TestOverride, number>;
  /** In seconds since 1970; 0 leaves the time to the clock. */
  time: number;
}

export const testSettingsOf = slot((_: Editor): TestSettings => ({ overrides: new Map(), time: 0 }));

/** 0 while it is off. */
export function testOverride(editor: Editor, name: TestOverride): number {
  return testSettingsOf(editor).overrides.get(name) ?? 0;
}

/** The time in seconds that undo states and histories are stamped with. */
export function timeStamp(editor: Editor): number {
  return testSettingsOf(editor).time || Math.floor(editor.host.wallClock() / 1000);
}
