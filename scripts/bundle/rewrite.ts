/** Rewrites source from its innermost nodes outward. */
import type { AnyNode } from "acorn";
import { fullAncestor } from "acorn-walk";

/**
 * Stands for a parenthesis, which the minifier would drop. The engine compiles a function in one at once, and caches
 * it.
 */
export const EAGER = "__eager";

/** Gives a range of the source, with the nodes inside it rewritten. */
export type TextOf = (start: number, end: number) => string;

/** Gives the node's new text, if it changes. The node is the last of `ancestors`. */
export type Rewriter = (node: AnyNode, ancestors: readonly AnyNode[], text: TextOf) => string | undefined;

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function rewrite(source: string, root: AnyNode, rewriter: Rewriter): string {
  let edits: Edit[] = [];
  const textOf: TextOf = (start, end) => {
    let text = "";
    for (
      const edit of edits.filter((edit) => edit.start >= start && edit.end <= end).sort((a, b) => a.start - b.start)
    ) {
      text += source.slice(start, edit.start) + edit.text;
      start = edit.end;
    }
    return text + source.slice(start, end);
  };
  fullAncestor(root, (node, _, ancestors) => {
    const text = rewriter(node, ancestors, textOf);
    const { start, end } = node;
    if (text !== undefined) {
      edits = [...edits.filter((edit) => edit.end <= start || edit.start >= end), { start, end, text }];
    }
  });
  return textOf(root.start, root.end);
}
