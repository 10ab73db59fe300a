/** Highlight groups: their names, links and looks. */
export { linkGroup } from "./define.ts";
export { ensureGroup, type Group, groupById, groupId, groupNames, groupTable, resolveGroup } from "./groups.ts";
export { makeRoomForItem, writeGroupHeading } from "./listing.ts";
export { baseStyle, styleOfGroup, styleOfName } from "./styles.ts";
