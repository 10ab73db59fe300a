/** The options dictionary that jobs, channels and terminals share. Each function accepts its own part of it. */
import { VimError, vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { findBuffer } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { toBoolean, toNumber, toText } from "../../script/convert.ts";
import { Dict, type Funcref, type Handle, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";

export type ChannelMode = "nl" | "raw" | "json" | "js" | "lsp";
export type Connection = "null" | "pipe" | "file" | "buffer" | "out";

type Reader<Result> = (value: Value, key: string, editor: Editor) => Result;

function invalidValue(key: string, value?: Value): never {
  if (value === undefined) throw new VimError(`E475: Invalid value for argument ${key}`);
  throw vimError("E475", key, toText(value));
}

function oneOf<const Word extends string>(...words: Word[]): Reader<Word> {
  return (value) => {
    const word = toText(value) as Word;
    if (!words.includes(word)) throw vimError("E475", word);
    return word;
  };
}

const text: Reader<Bytes> = (value) => toText(value);
const number: Reader<number> = (value) => toNumber(value);
const flag: Reader<boolean> = (value) => toBoolean(value);
const mode = oneOf<ChannelMode>("nl", "raw", "json", "js", "lsp");
const connection = oneOf<Connection>("null", "pipe", "file", "buffer", "out");
const line: Reader<number> = (value, key) => toNumber(value) < 0 ? invalidValue(key, value) : toNumber(value);
const size: Reader<number> = (value, key) =>
  toNumber(value) < 0 || toNumber(value) > 1000 ? invalidValue(key) : toNumber(value);

/** Null takes a callback away. */
const callback: Reader<Funcref | null> = (value, _, editor) => editor.script.toCallback(value) ?? null;

const buffer: Reader<Buffer> = (value, key, editor) => {
  if (toNumber(value) <= 0) invalidValue(key, value);
  const found = findBuffer(editor, toNumber(value));
  if (!found) throw vimError("E86", toNumber(value));
  return found;
};

function wordFor<const Word extends string>(...words: Word[]): Reader<Word> {
  return (value, key) => words.includes(toText(value) as Word) ? value as Word : invalidValue(key, value);
}

// deno-fmt-ignore
const READERS = {
  mode, in_mode: mode, out_mode: mode, err_mode: mode,
  callback, out_cb: callback, err_cb: callback, close_cb: callback, exit_cb: callback,
  timeout: number, out_timeout: number, err_timeout: number, waittime: number, id: number, block_write: number,
  in_io: connection, out_io: connection, err_io: connection,
  in_name: text, out_name: text, err_name: text,
  in_buf: buffer, out_buf: buffer, err_buf: buffer, bufnr: buffer,
  in_top: line, in_bot: line,
  out_modifiable: flag, err_modifiable: flag, out_msg: flag, err_msg: flag, noblock: flag, pty: flag,
  drop: wordFor("never", "auto"), part: wordFor("out", "err"), stoponexit: text,
  channel: ((value, key) => typeof value === "object" && value && "kind" in value && value.kind === "channel" ? value : invalidValue(key)) as Reader<Handle>,
  env: ((value, key) => value instanceof Dict ? value : invalidValue(key)) as Reader<Dict>,
  cwd: ((value, key, { host }) => host.files.isDirectory(toText(value)) ? toText(value) : invalidValue(key)) as Reader<Bytes>,
  term_name: text, term_opencmd: ((value, key) => /^[^%]*%d[^%]*$/.test(toText(value)) ? toText(value) : invalidValue(key)) as Reader<Bytes>,
  term_finish: wordFor("open", "close"), term_rows: size, term_cols: size, term_kill: text, term_api: text,
  term_highlight: ((value, key) => toText(value) || invalidValue(key)) as Reader<Bytes>,
  eof_chars: text, tty_type: wordFor("", "winpty", "conpty"),
  vertical: flag, curwin: flag, hidden: flag, norestore: flag,
  ansi_colors: ((value, key) => value instanceof List && value.items.map((name) => toText(name)).length === 16 ? value : invalidValue(key)) as Reader<List>,
};

export type JobOptions = { -readonly [Key in keyof typeof READERS]?: ReturnType<typeof READERS[Key]> };

export const CHANNEL_OPTIONS =
  "mode in_mode out_mode err_mode callback out_cb err_cb close_cb drop timeout out_timeout err_timeout";
const CONNECTION_OPTIONS = "in_io out_io err_io in_name out_name err_name in_buf out_buf err_buf in_top in_bot " +
  "out_modifiable err_modifiable out_msg err_msg";
export const JOB_OPTIONS =
  `${CHANNEL_OPTIONS} ${CONNECTION_OPTIONS} noblock pty channel block_write exit_cb stoponexit env cwd`;

/** `accepted` holds the keys, separated by spaces. */
export function readOptions(editor: Editor, given: Value | undefined, accepted: string): JobOptions {
  if (given === undefined) return {};
  if (!(given instanceof Dict)) throw vimError("E715");
  const keys = accepted.split(" ");
  const options: Record<string, unknown> = {};
  for (const [key, value] of given.entries) {
    if (!keys.includes(key)) throw vimError("E475", key);
    options[key] = READERS[key as keyof typeof READERS](value, key, editor);
  }
  return options;
}
