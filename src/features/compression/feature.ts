import { VimError, vimError } from "../../errors/error.ts";
import { gunzip, gzip } from "../../host/compression.ts";
import { HostError } from "../../host/host.ts";
import { builtin } from "../../model/builtin.ts";
import type { Feature } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import { replaceContents } from "../recovery/replace.ts";

const LARGEST_UNPACKED = 500_000_000;

function unpack(path: Bytes, data: Bytes): Bytes {
  try {
    return gunzip(data, LARGEST_UNPACKED);
  } catch (error) {
    throw error instanceof HostError ? new VimError(`Cannot unpack "${path}": ${error.message}`) : error;
  }
}

export const feature: Feature = builtin({
  name: "gzipfile",
  signature: "(from: string, to: string, action: string): number",
  unsafe: true,
  help: 'Write file {from} to {to}, compressed for {action} "pack" and uncompressed for "unpack".',
  run: (editor, args) => {
    const [from, to, action] = args.map((each) => toText(each));
    if (action !== "pack" && action !== "unpack") throw vimError("E475", action);
    const data = editor.host.files.readFile(from);
    if (data === undefined) throw vimError("E484", from);
    const converted = action === "pack" ? gzip(data) : unpack(from, data);
    replaceContents(editor, to, () => [converted]);
  },
});
