const MAX_ARGUMENTS = 1000;

/** Replaces `count` items from `index` on. Unlike `splice` it takes any number of new ones. */
export function replaceItems<T>(items: T[], index: number, count: number, added: readonly T[]): void {
  if (added.length <= MAX_ARGUMENTS) return void items.splice(index, count, ...added);
  const tail = items.splice(index).slice(count);
  for (const item of added) items.push(item);
  for (const item of tail) items.push(item);
}
