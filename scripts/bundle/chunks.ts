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

/** Text, such as a runtime file or a packed library, is loaded on its own and gains nothing from the code cache. */
function isText({ module, names }: Statement): boolean {
  return module.endsWith("/runtime_files.ts") ? /^file\d+$/.test(names[0]) : module.endsWith("/libraries.ts");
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

/** Those that rehearsals needed come first. Groups that would need each other in order to load are made one. */
export function groupStatements(live: ReadonlySet<Statement>, { needs, rehearsals }: Usage): Group[] {
  const keyOf = (statement: Statement) =>
    isText(statement) ? statement.names[0] : rehearsals.get(statement) ?? statement.module;
  const ordered = [...needs.keys()].filter((statement) => live.has(statement));
  const drafts = Map.groupBy(ordered, keyOf);
  const direct = new Map(
    Array.from(drafts, ([key, statements]) => [
      key,
      new Set(
        statements.flatMap((statement) => needs.get(statement)!).filter((statement) => live.has(statement)).map(keyOf),
      ),
    ]),
  );
  const closures = new Map(Array.from(drafts.keys(), (key) => [key, reachable([key], (from) => direct.get(from)!)]));
  const leaders = new Map(
    Array.from(closures, ([key, closure]) => [
      key,
      [...drafts.keys()].find((other) => closure.has(other) && closures.get(other)!.has(key))!,
    ]),
  );
  return Array.from(
    Map.groupBy(ordered, (statement) => leaders.get(keyOf(statement))!),
    ([key, statements]) => ({ rehearsals: typeof key === "number" ? key : 0, statements }),
  ).sort((a, b) => b.rehearsals - a.rehearsals);
}
