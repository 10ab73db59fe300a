/** The layout from before a help window was opened, which comes back when it is closed. */
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { TabPage } from "../tab_page.ts";
import type { Window } from "../window.ts";
import type { Frame } from "./frame.ts";

interface Shape {
  readonly kind: Frame["kind"];
  readonly height: number;
  readonly width: number;
  readonly children: readonly Shape[];
}

const snapshotOf = slot((_: TabPage): { shape?: Shape; current?: Window } => ({}));

function shapeOf({ kind, height, width, children }: Frame): Shape {
  return { kind, height, width, children: children.map(shapeOf) };
}

function fits(shape: Shape, { kind, children }: Frame): boolean {
  return shape.kind === kind && shape.children.length === children.length &&
    shape.children.every((child, index) => fits(child, children[index]));
}

function resize(frame: Frame, { height, width, children }: Shape): void {
  Object.assign(frame, { height, width });
  children.forEach((child, index) => resize(frame.children[index], child));
}

/** Any split but that for a help window makes the snapshot worthless. */
export function saveSnapshot(editor: Editor, keep: boolean): void {
  Object.assign(snapshotOf(editor.tab), {
    shape: keep ? shapeOf(editor.tab.frame) : undefined,
    current: editor.window,
  });
}

/** Gives the frames their old sizes if the layout is the same again, and then the window that was current. */
export function restoreSnapshot({ tab }: Editor): Window | undefined {
  const { shape, current } = snapshotOf(tab);
  snapshotOf(tab).shape = undefined;
  if (!shape || shape.height !== tab.frame.height || shape.width !== tab.frame.width || !fits(shape, tab.frame)) return;
  resize(tab.frame, shape);
  return current?.valid ? current : undefined;
}
