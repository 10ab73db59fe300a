/** What a viminfo file holds, as plain data, and how two of them merge. */
import type { HistoryKind } from "../../model/input/history.ts";
import type { Register } from "../../model/registers/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

/** Times are in seconds since 1970; 0 where the file gave none. */
export interface StoredHistory {
  readonly kind: HistoryKind;
  readonly text: Bytes;
  readonly separator: Bytes | undefined;
  readonly time: number;
}

export interface StoredRegister {
  readonly register: Register;
  readonly isUnnamed: boolean;
  readonly wasExecuted: boolean;
  readonly time: number;
}

export interface StoredMark {
  /** `A` to `Z`, a digit, or `'` for an entry of the jump list. */
  readonly name: string;
  readonly path: Bytes;
  readonly line: number;
  readonly column: number;
  readonly time: number;
}

export interface StoredFile {
  readonly path: Bytes;
  time: number;
  /** `+` is an entry of the change list. */
  readonly marks: { name: string; line: number; column: number }[];
}

export class Contents {
  /** Newest first, as are `marks` of one kind and `files`. */
  history: StoredHistory[] = [];
  registers: Map<string, StoredRegister> = new Map();
  marks: StoredMark[] = [];
  files: StoredFile[] = [];
  /** A variable's type and value, as the file has them. */
  variables: Map<Bytes, readonly [type: string, text: Bytes]> = new Map();
  buffers: { path: Bytes; line: number; column: number }[] = [];
  /** What follows `~` for each pattern, and `$` for the replacement. */
  patterns: { search?: Bytes; substitute?: Bytes; replacement?: Bytes; highlighted?: boolean } = {};
  /** Lines of a later Vim, which are written back as they are. */
  unknown: Bytes[] = [];
}

/** Newest first, and one of each key. On a tie the earlier item wins. */
function newest<Item extends { time: number }>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.toSorted((a, b) => b.time - a.time).filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

export const isNumbered = ({ name }: StoredMark): boolean => /\d/.test(name);

/** The digits name the places where the last ten sessions ended, so they are dealt out anew by age. */
export function mergeMarks(all: readonly StoredMark[]): StoredMark[] {
  const place = ({ path, line }: StoredMark) => `${line} ${path}`;
  const exits = newest(all.filter(isNumbered), place).slice(0, 10);
  return [
    ...newest(all.filter(({ name }) => /[A-Z]/.test(name)), ({ name }) => name).sort((a, b) =>
      a.name < b.name ? -1 : 1
    ),
    ...exits.map((mark, index) => ({ ...mark, name: String(index) })),
    ...newest(all.filter(({ name }) => name === "'"), place).slice(0, 100),
  ];
}

/** `ours` wins wherever `theirs` is not known to be newer. */
export function merge(ours: Contents, theirs: Contents): Contents {
  const isNewer = ([name, { time }]: [string, StoredRegister]) => time > (ours.registers.get(name)?.time ?? -1);
  const taken = [...theirs.registers].filter(isNewer).map(([name, stored]) =>
    [name, { ...stored, isUnnamed: false }] as const
  );
  return Object.assign(new Contents(), ours, {
    history: newest(
      [...ours.history, ...theirs.history],
      ({ kind, text, separator }) => `${kind} ${separator} ${text}`,
    ),
    registers: new Map([...ours.registers, ...taken]),
    marks: mergeMarks([...ours.marks, ...theirs.marks]),
    files: newest([...ours.files, ...theirs.files], ({ path }) => path),
    patterns: { ...theirs.patterns, ...ours.patterns },
    unknown: theirs.unknown,
  });
}
