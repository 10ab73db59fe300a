import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { didExit, eventSource, waitUntil } from "../../model/event_loop/mod.ts";
import { lastClient } from "../../model/paths/ports.ts";
import { capability } from "../../model/script/ports.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { toNumber, toText } from "../../script/convert.ts";
import type { Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { askServer, awaitNote, lastClientOf, peerOf, remoteTraffic, startServer, stopServing } from "./exchange.ts";
import { serverNames } from "./sockets.ts";

const milliseconds = (seconds: Value | undefined): number => 1000 * toNumber(seconds ?? 0) || Infinity;

function ask(editor: Editor, kind: "keys" | "expression", [server, text, variable, timeout]: Value[]): Bytes {
  const answer = askServer(editor, toText(server), { kind, text: toText(text) }, milliseconds(timeout));
  if (variable) editor.script.setVariable(toText(variable), answer.id);
  return answer.text;
}

export const feature: Feature = [
  builtin({
    name: "remote_startserver",
    signature: "(name: string): void",
    unsafe: true,
    help: "Let other editors of this user reach this one by {name}.",
    run: (editor, [name]) => {
      if (toText(name) === "") throw vimError("E1175", 1);
      startServer(editor, toText(name));
    },
  }),
  builtin({
    name: "serverlist",
    signature: "(): string",
    methodBase: 0,
    unsafe: true,
    help: "The names of the running servers, one on each line.",
    run: (editor) => serverNames(editor).map((name) => `${name}\n`).join(""),
  }),
  builtin({
    name: "remote_send",
    signature: "(server: string, keys: string, idvar?: string): string",
    unsafe: true,
    help: "Type keys in a server. The variable {idvar} gets its id, for remote_read().",
    run: (editor, args) => ask(editor, "keys", args),
  }),
  builtin({
    name: "remote_expr",
    signature: "(server: string, expr: string, idvar?: string, timeout?: number): string",
    unsafe: true,
    help: "The value of an expression in a server, as text.",
    run: (editor, args) => ask(editor, "expression", args),
  }),
  builtin({
    name: "remote_foreground",
    signature: "(server: string): void",
    unsafe: true,
    help: "Has no effect on a server in a terminal, beyond checking that it runs.",
    run: (editor, [server]) => void ask(editor, "expression", [server, "0"]),
  }),
  builtin({
    name: "remote_peek",
    signature: "(serverid: string, retvar?: string): number",
    unsafe: true,
    help: "Whether a reply from a server is waiting. The variable {retvar} gets it.",
    run: (editor, [id, variable]) => {
      const { notes } = peerOf(editor, toText(id));
      waitUntil(editor, 0, () => notes.length > 0);
      if (variable !== undefined && notes.length > 0) editor.script.setVariable(toText(variable), notes[0]);
      return Math.min(notes.length, 1);
    },
  }),
  builtin({
    name: "remote_read",
    signature: "(serverid: string, timeout?: number): string",
    unsafe: true,
    help: "The oldest reply from a server; waits for one.",
    run: (editor, [id, timeout]) => {
      const note = awaitNote(editor, peerOf(editor, toText(id)), milliseconds(timeout));
      if (note === undefined) throw vimError("E277");
      return note;
    },
  }),
  builtin({
    name: "server2client",
    signature: "(clientid: string, string: string): bool",
    unsafe: true,
    onError: -1,
    help: "Send a reply to a client, whose id expand('<client>') gives.",
    run: (editor, [id, text]) => peerOf(editor, toText(id)).send({ kind: "note", text: toText(text) }),
  }),
  provide(lastClient, (editor) => lastClientOf(editor).id),
  eventSource(remoteTraffic),
  listen(didExit, stopServing),
  capability("clientserver", (editor) => editor.host.processes.hasPty),
];
