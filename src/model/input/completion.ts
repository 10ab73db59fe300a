/** The kinds of things that the command line can complete. Each is declared by the feature that knows them. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { type Declaration, Registry } from "../wiring.ts";

export interface CompletionKind {
  /** As `getcompletion()` and `-complete` name it, where they do. */
  readonly name: string;
  /** Everything of this kind. `typed` is what is being completed, for kinds that need it to look in the right place. */
  readonly candidates: (editor: Editor, typed: Bytes) => Iterable<Bytes>;
  /** The candidates already match `typed`, and are in order. */
  readonly filtered?: boolean;
  /** Another name by which a candidate matches. */
  readonly aliasOf?: (candidate: Bytes) => Bytes | undefined;
  /** What a listing shows beside a candidate, which then has a row for each of these. */
  readonly describe?: (editor: Editor, candidate: Bytes) => readonly Bytes[];
  readonly keepOrder?: boolean;
  readonly ignoreCase?: boolean;
  /** They are file names, to be escaped on the command line. */
  readonly paths?: boolean;
}

export const completionKinds = new Registry<CompletionKind>(({ name }) => [name]);

export function completionKind(record: CompletionKind): Declaration {
  return completionKinds.declare(record);
}
