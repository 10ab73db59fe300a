import { port } from "../../model/wiring.ts";

export type IndentMethod = "c" | "lisp" | "expression";

/**
 * The width that a line of the current buffer should be indented by, or undefined to leave it as it is. The cursor is
 * in that line, and stays where it is.
 */
export const computeIndent = port<[line: number, method: IndentMethod], number | undefined>();
