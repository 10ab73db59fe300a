/** Decides which statements are loaded together. */
import type { Program, Statement } from "./program.ts";

export interface Group {
  /** Rehearsals needed these statements. Otherwise they are what is left of a module. */
  readonly isRehearsed: boolean;
  /** Each comes after those that it needs. */
  readonly statements: readonly Statement[];
}

export interface Usage {
  /** What each statement needs while it runs. They are in an order in which they can run. */
  readonly needs: ReadonlyMap<Statement, readonly Statement[]>;
  /** A bit for each rehearsal that needed it. */
  readonly rehearsals: ReadonlyMap<Statement, number>;
}

/** The key of the group that every run loads. */
const CORE = "core";
/** Loading a chunk costs about as much as having this much more source in the core. */
const SMALL = 4000;
/** Beyond this size a group is split by layer, so that a stray use of one statement loads less. */
const LARGE = 60_000;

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

/** Statements that the same rehearsals needed go together. */
function rehearsedKeys(statements: readonly Statement[], rehearsals: Usage["rehearsals"]): Map<Statement, string> {
  const everyRehearsal = Math.max(...rehearsals.values());
  const keys = new Map<Statement, string>();
  for (const [bits, group] of Map.groupBy(statements, (statement) => rehearsals.get(statement))) {
    if (bits === undefined) continue;
    const isSplit = sizeOf(group) > LARGE && bits !== everyRehearsal;
    for (const [layer, part] of Map.groupBy(group, ({ module }) => isSplit ? module.split("/")[1] : "")) {
      const key = bits === everyRehearsal ? CORE : `${bits} ${sizeOf(part) < SMALL ? "" : layer}`;
      for (const statement of part) keys.set(statement, key);
    }
  }
  return keys;
}

/** A statement that would make the rest of its module load other modules is kept apart from it. */
function assignKeys({ needs, rehearsals }: Usage): Map<Statement, string> {
  const rehearsed = rehearsedKeys([...needs.keys()].filter((statement) => !isText(statement)), rehearsals);
  const groups = Map.groupBy(rehearsed.keys(), (statement) => rehearsed.get(statement));
  const small = new Set([...groups.keys()].filter((key) => sizeOf(groups.get(key)!) < SMALL));
  const keys = new Map<Statement, string>();
  for (const [statement, needed] of needs) {
    const others = new Set(needed.map((each) => keys.get(each))).difference(new Set([CORE, statement.module]));
    const own = rehearsed.get(statement);
    if (isText(statement)) keys.set(statement, statement.names[0]);
    else if (own === undefined) keys.set(statement, [statement.module, ...[...others].sort()].join(" "));
    else keys.set(statement, small.has(own) && others.size === 0 ? CORE : own);
  }
  return keys;
}

/** Groups that would need each other in order to load are made one. */
function mergeCycles(keys: ReadonlyMap<Statement, string>, needs: Usage["needs"]): Map<string, string> {
  const direct = new Map<string, string[]>();
  for (const [statement, key] of keys) {
    direct.getOrInsert(key, []).push(...needs.get(statement)!.map((each) => keys.get(each)!));
  }
  const closures = new Map(Array.from(direct.keys(), (key) => [key, reachable([key], (from) => direct.get(from)!)]));
  const leaderOf = (key: string) => [...closures.get(key)!].filter((other) => closures.get(other)!.has(key)).sort()[0];
  return new Map(Array.from(direct.keys(), (key) => [key, leaderOf(key)]));
}

/** The core comes first, and then the other groups that rehearsals needed. */
export function groupStatements(live: ReadonlySet<Statement>, { needs: allNeeds, rehearsals }: Usage): Group[] {
  const isLive = (statement: Statement) => live.has(statement);
  const needs = new Map(
    [...allNeeds].filter(([each]) => isLive(each)).map(([each, needed]) => [each, needed.filter(isLive)]),
  );
  const keys = assignKeys({ needs, rehearsals });
  const leaders = mergeCycles(keys, needs);
  const groups = Map.groupBy(needs.keys(), (statement) => leaders.get(keys.get(statement)!)!);
  const isRehearsed = (statements: Statement[]) => statements.some((each) => rehearsals.has(each) && !isText(each));
  const rank = (key: string) => key === leaders.get(CORE) ? 0 : isRehearsed(groups.get(key)!) ? 1 : 2;
  return [...groups].sort(([a], [b]) => rank(a) - rank(b)).map(([key, statements]) => ({
    isRehearsed: rank(key) < 2,
    statements,
  }));
}
