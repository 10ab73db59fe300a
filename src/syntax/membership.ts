/** Whether a list of groups holds an item. */
import type { GroupList, Item } from "./items.ts";

/** The members of a list, with the clusters opened up that merely name further ones. */
interface Members {
  readonly groups: ReadonlySet<number>;
  /** The clusters that have a base. */
  readonly others: readonly GroupList[];
}

function membersOf(list: GroupList): Members {
  const groups = new Set<number>();
  const others: GroupList[] = [];
  const reached = new Set([list]);
  for (const each of reached) {
    if (each !== list && each.base !== undefined) others.push(each);
    else each.members.forEach((member) => typeof member === "number" ? groups.add(member) : reached.add(member));
  }
  return { groups, others };
}

/** Good for as long as no cluster changes. */
export class Membership {
  readonly #members = new Map<GroupList, Members>();

  /** Clusters may hold each other, so `seen` has those that were already asked. */
  holds(list: GroupList, item: Item, isContained: boolean = item.traits.contained, seen?: Set<GroupList>): boolean {
    const { base } = list;
    if (base === "uncontained") return !isContained;
    if (base && (list.inclusion !== item.inclusion || base === (isContained ? "TOP" : "CONTAINED"))) return false;
    let members = this.#members.get(list);
    if (members === undefined) this.#members.set(list, members = membersOf(list));
    let isMember = members.groups.has(item.group);
    for (let index = 0; !isMember && index < members.others.length; index++) {
      const other = members.others[index];
      isMember = !(seen ??= new Set()).has(other) && this.holds(other, item, isContained, seen.add(other));
    }
    return isMember === (base === undefined);
  }
}
