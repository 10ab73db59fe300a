/** Limits on what one call may build, so that a wrong count fails at once and not by exhausting memory. */
import { vimError } from "../../errors/error.ts";

const LONGEST_TEXT = 500_000_000;
const LONGEST_LIST = 100_000_000;

export function checkTextLength(length: number): void {
  if (length > LONGEST_TEXT) throw vimError("E342", length);
}

export function checkListLength(length: number): void {
  if (length > LONGEST_LIST) throw vimError("E342", length);
}
