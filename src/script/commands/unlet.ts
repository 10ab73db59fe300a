/** `:unlet`, `:lockvar` and `:unlockvar`. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Interpreter } from "../interpreter.ts";
import { checkUnlocked, setDictItemLock, setListItemLock, setLock } from "../locks.ts";
import { type ItemPlace, type Place, placeOf, valueAt } from "../places.ts";
import { action, type Statement, type StatementSource } from "../run/statement.ts";
import { atCommandEnd } from "../syntax/expression.ts";
import type { Scanner } from "../syntax/scanner.ts";
import { parseTarget, type Target } from "../syntax/targets.ts";
import type { List } from "../value.ts";
import { dictionaryOf, findVariable, removeVariable } from "../variables.ts";

function parseTargets(scanner: Scanner): Target[] {
  const targets: Target[] = [];
  do {
    const start = scanner.index;
    const target = "&@".includes(scanner.peek() ?? "") ? undefined : parseTarget(scanner);
    const isWhole = target && (scanner.isWhiteAt(0) || '|"'.includes(scanner.peek()!));
    const node = isWhole
      ? target.node
      : scanner.fail(target && scanner.peek() === "." ? vimError("E713") : vimError("E488", scanner.rest));
    targets.push({ node, text: scanner.text.slice(start, scanner.index) });
  } while (!atCommandEnd(scanner));
  return targets;
}

function endOf({ container, first, last, isSlice }: ItemPlace<List>): number {
  return isSlice ? Math.min((last ?? Infinity) + 1, container.items.length) : first + 1;
}

export function removePlace(script: Interpreter, place: Place, text: Bytes, quietly: boolean): void {
  if (place.kind === "variable") {
    if (!removeVariable(script, place.name) && !quietly) throw vimError("E108", place.name.name);
  } else if (place.kind === "entry") {
    valueAt(script.evaluator, place);
    if (place.dict.itemLocks?.get(place.key) === "readOnly") throw vimError("E46", text);
    checkUnlocked(place.dict, text);

    place.dict.delete(place.key);
  } else if (place.kind === "items") {
    checkUnlocked(place.container, text);
    place.container.splice(place.first, endOf(place) - place.first);
  } else {
    throw vimError("E108", text);
  }
}

export function parseUnlet({ script, command, scanner }: StatementSource): Statement {
  const targets = parseTargets(scanner);
  return action(() => {
    for (const target of targets) {
      if (target.node.kind === "environment") script.host.setEnvironment(target.node.name, undefined);
      else removePlace(script, placeOf(script.evaluator, target), target.text, command.bang);
    }
  });
}

export function lockPlace(script: Interpreter, place: Place, text: Bytes, depth: number, locked: boolean): void {
  if (place.kind === "variable") {
    const { name } = place;
    const value = findVariable(script, name);
    if (value === undefined) return;
    const dict = dictionaryOf(script, name)!;
    const isFixed = dict.lock === "fixed" || dict.itemLocks?.get(name.key) === "readOnly";
    if (isFixed && typeof value !== "object") throw vimError("E940", text);
    if (name.key !== "" && !isFixed) setDictItemLock(dict, name.key, locked);
    if (name.key !== "" && !isFixed && locked && depth === 0) dict.lockItem(name.key, "binding");
    setLock(value, depth, locked);
  } else if (place.kind === "entry") {
    const value = valueAt(script.evaluator, place);
    if (place.dict.itemLocks?.get(place.key) === "readOnly" && place.dict.scope) throw vimError("E46", text);
    if (depth !== 0) setDictItemLock(place.dict, place.key, locked);
    setLock(value, depth, locked);
  } else if (place.kind === "items" && depth !== 0) {
    for (let index = place.first; index < endOf(place); index++) {
      setListItemLock(place.container, index, locked);
      setLock(place.container.items[index], depth, locked);
    }
  }
}

export function parseLock({ script, command, scanner }: StatementSource): Statement {
  const depth = command.bang ? -1 : Number(scanner.takeMatch(/\d+/y) || 2);
  scanner.skipBlanks();
  const targets = parseTargets(scanner);
  return action(() => {
    for (const target of targets) {
      if (target.node.kind === "environment") throw vimError("E940", target.text);
      lockPlace(script, placeOf(script.evaluator, target), target.text, depth, command.name === "lockvar");
    }
  });
}
