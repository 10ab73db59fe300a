export const VERSION = "0.1.0";

/** The release of Vim whose behaviour Denim has. */
export const VIM_RELEASE = { major: 9, minor: 0, patch: 1378 } as const;

export const TITLE = `Denim ${VERSION}, compatible with Vi IMproved 9.0 (patches 1-1378)`;
