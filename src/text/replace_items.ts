const MAX_ARGUMENTS = 1000;

/** Like `splice`, but it takes any number of new items, where spreading them would overflow the stack. */
export function replaceItems<T>(items: T[], index: number, count: number, added: readonly T[]): T[] {
  // At the front of a long array these two are several times as fast.
  if (index === 0 && count === 1 && added.length === 0 && items.length > 0) return [items.shift()!];
  if (index === 0 && count === 0 && added.length === 1) return items.unshift(added[0]), [];
  if (added.length <= MAX_ARGUMENTS) return items.splice(index, count, ...added);
  // A List can be extended with itself.
  const inserted = added.slice();
  const tail = items.splice(index);
  for (const item of inserted) items.push(item);
  for (let kept = count; kept < tail.length; kept++) items.push(tail[kept]);
  return tail.slice(0, count);
}
