import { port } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { IndentBatch } from "./batch.ts";

export type IndentMethod = "c" | "lisp" | "expression";

/**
 * The width that a line of the current buffer should be indented by, or undefined to leave it as it is. The cursor is
 * in that line, and stays where it is. Only the method "c" sees the indents that a batch holds back.
 */
export const computeIndent = port<[line: number, method: IndentMethod, batch?: IndentBatch], number | undefined>();

/** Whether a line of the current buffer, if it had this text, would start with a C label. */
export const isLabelLine = port<[line: number, text: Bytes], boolean>();
