/** Reading the dictionaries that the `prop_` functions take. */
import type { Buffer } from "../../model/buffer.ts";
import { requireBuffer } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { expectDict, toNumber } from "../../script/convert.ts";
import type { Dict, Value } from "../../script/value.ts";

export function numberIn(request: Dict, key: string): number | undefined {
  return request.has(key) ? toNumber(request.get(key)!) : undefined;
}

export function flagIn(request: Dict, key: string): boolean | undefined {
  return request.has(key) ? numberIn(request, key) !== 0 : undefined;
}

/** The buffer that "bufnr" names. 0 names none. */
export function bufferIn(editor: Editor, request: Value | undefined): Buffer | undefined {
  const given = request === undefined ? undefined : expectDict(request).get("bufnr");
  if (given === undefined || given === 0) return undefined;
  return requireBuffer(editor, given);
}
