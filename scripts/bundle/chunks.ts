/** Decides which statements are loaded together. */
import type { Program, Statement } from "./program.ts";

export interface Group {
  /** A bit for each rehearsal that needed these statements. With none, they are what is left of a module. */
  readonly rehearsals: number;
  /** Each comes after those that it needs. */
  readonly statements: readonly Statement[];
}

export interface Usage {
  /** What each statement needs while it runs. They are in an order in which they can run. */
  readonly needs: ReadonlyMap<Statement, readonly Statement[]>;
  readonly rehearsals: ReadonlyMap<Statement, number>;
}

/** The rehearsals of a group, or a name for one that none needed. */
type Key = number | string;

/** Loading a chunk costs about as much as having this much more source in the first one. */
const SMALL_GROUP = 6000;

/** Text, such as a runtime file or a packed library, is loaded on its own and gains nothing from the code cache. */
function isText({ module, names }: Statement): boolean {
  return module.endsWith("/runtime_files.ts") ? /^file\d+$/.test(names[0]) : module.endsWith("/libraries.ts");
}

function sizeOf(statements: readonly Statement[]): number {
  return statements.flatMap(({ spans }) => spans).reduce((size, { node }) => size + node.end - node.start, 0);
}

function reachable<T>(starts: Iterable<T>, next: (from: T) => Iterable<T>): Set<T> {
  const found = new Set(starts);
  for (const each of found) for (const other of next(each)) found.add(other);
  return found;
}

/** The statements that the program can come to need. */
export function liveStatements(
  program: Program,
  roots: readonly string[],
  uses: (statement: Statement) => Iterable<string>,
): Set<Statement> {
  const named = (names: Iterable<string>) => Array.from(names, (name) => program.statements.get(name)!);
  return reachable(named(roots), (statement) => named(uses(statement)));
}

/** A statement that would make the rest of its module load other modules is kept apart from it. */
function assignKeys(needs: Usage["needs"], rehearsals: Usage["rehearsals"]): Map<Statement, Key> {
  const everyRehearsal = Math.max(...rehearsals.values());
  const byRehearsals = Map.groupBy([...needs.keys()].filter((each) => !isText(each)), (each) => rehearsals.get(each));
  const small = new Set([...byRehearsals].filter(([, group]) => sizeOf(group) < SMALL_GROUP).map(([key]) => key));
  const keys = new Map<Statement, Key>();
  for (const [statement, needed] of needs) {
    const others = [...new Set(needed.map((each) => keys.get(each)))].filter((key) =>
      key !== everyRehearsal && key !== statement.module
    );
    const own = rehearsals.get(statement);
    if (isText(statement)) keys.set(statement, statement.names[0]);
    else if (own === undefined) keys.set(statement, [statement.module, ...others.sort()].join(" "));
    else keys.set(statement, small.has(own) && others.length === 0 ? everyRehearsal : own);
  }
  return keys;
}

/** Groups that would need each other in order to load are made one. */
function mergeCycles(keys: ReadonlyMap<Statement, Key>, needs: Usage["needs"]): Map<Key, Key> {
  const direct = new Map<Key, Key[]>();
  for (const [statement, key] of keys) {
    direct.getOrInsert(key, []).push(...needs.get(statement)!.map((each) => keys.get(each)!));
  }
  const closures = new Map(Array.from(direct.keys(), (key) => [key, reachable([key], (from) => direct.get(from)!)]));
  const leaderOf = (key: Key) => [...closures.get(key)!].filter((other) => closures.get(other)!.has(key)).sort()[0];
  return new Map(Array.from(direct.keys(), (key) => [key, leaderOf(key)]));
}

/** The group that every rehearsal needed comes first, and then the others that some did. */
export function groupStatements(live: ReadonlySet<Statement>, usage: Usage): Group[] {
  const isLive = (statement: Statement) => live.has(statement);
  const needs = new Map(
    [...usage.needs].filter(([each]) => isLive(each)).map(([each, needed]) => [each, needed.filter(isLive)]),
  );
  const keys = assignKeys(needs, usage.rehearsals);
  const leaders = mergeCycles(keys, needs);
  const groups = Map.groupBy(needs.keys(), (statement) => leaders.get(keys.get(statement)!)!);
  return Array.from(groups, ([key, statements]) => ({ rehearsals: typeof key === "number" ? key : 0, statements }))
    .sort((a, b) => b.rehearsals - a.rehearsals);
}
