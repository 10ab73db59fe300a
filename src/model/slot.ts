/** An editor, tab page, window or buffer: something that features hang their own state on. */
export interface SlotOwner {
  readonly slots: unknown[];
}

let slotCount = 0;

/** Declares state that each owner gets a copy of on first use: `const historyOf = slot((_: Editor) => [])`. */
export function slot<Owner extends SlotOwner, State>(create: (owner: Owner) => State): (owner: Owner) => State {
  const index = slotCount++;
  return (owner) => (owner.slots[index] ??= create(owner)) as State;
}
