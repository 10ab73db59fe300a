/** `--remote` and its family: this process as a client that hands its work to a running editor. */
import { VimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { escapeFileName, fullPath } from "../../model/paths/mod.ts";
import { literalOf } from "../../script/format.ts";
import type { Bytes } from "../../text/bytes.ts";
import { askServer, awaitNote, peerOf } from "./exchange.ts";
import { serverNames } from "./sockets.ts";

export type RemoteRequest =
  | { readonly kind: "list" }
  | { readonly kind: "keys" | "expression"; readonly text: Bytes }
  | { readonly kind: "files"; readonly waits: boolean; readonly silent: boolean; readonly inTabs: boolean };

/** The commands go as an expression's string, so that no file name is ever read as keys. */
function openFiles(
  editor: Editor,
  server: Bytes,
  request: { waits: boolean; inTabs: boolean },
  files: readonly Bytes[],
  commands: readonly Bytes[],
): void {
  const paths = files.map((name) => fullPath(editor, name));
  const client = askServer(editor, server, { kind: "expression", text: "expand('<client>')" });
  const onDone = (path: Bytes) =>
    `execute 'autocmd BufUnload <buffer=' .. bufadd(${
      literalOf(path)
    }) .. '> ++once silent! call server2client("${client.text}", "done")'`;
  const lines = [
    "stopinsert",
    `${request.inTabs ? "tab " : ""}drop ${paths.map(escapeFileName).join(" ")}`,
    ...request.waits ? paths.map(onDone) : [],
    ...commands,
    "redraw",
  ];
  askServer(editor, server, {
    kind: "expression",
    text: `execute([${lines.map((line) => literalOf(line)).join(", ")}])`,
  });
  const connection = peerOf(editor, client.id);
  for (let left = request.waits ? paths.length : 0; left > 0 && awaitNote(editor, connection) !== undefined;) left--;
}

/** Gives the exit status, or undefined if there is no server and this process is to edit the files itself. */
export function runRemote(
  editor: Editor,
  request: RemoteRequest,
  server: Bytes,
  files: readonly Bytes[],
  commands: readonly Bytes[],
): number | undefined {
  const { terminal } = editor.host;
  try {
    const names = serverNames(editor);
    if (request.kind === "list") terminal.write(names.map((name) => `${name}\n`).join(""));
    else if (request.kind !== "files") {
      const { text } = askServer(editor, server, request);
      if (request.kind === "expression") terminal.write(text.endsWith("\n") ? text : `${text}\n`);
    } else if (names.includes(server.toUpperCase())) openFiles(editor, server, request, files, commands);
    else return void (request.silent || terminal.writeError(`No server named "${server}": editing here\n`));
    return 0;
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    terminal.writeError(`${error.message}\n`);
    return 1;
  }
}
