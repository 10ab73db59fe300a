/** What is kept of the open items from one line to the next. */
import { Frame, plainEnding } from "./frame.ts";
import type { Traits } from "./items.ts";
import type { Look } from "./look.ts";
import { ABOVE, NEXT_LINE } from "./point.ts";

/** Bounds the search for an equal state. One that is missed only costs some parsing. */
const MAX_VARIANTS = 32;

/**
 * All that parsing a line needs to know of the lines above. It knows no positions, and so stays true when lines come
 * and go. Equal states are one object.
 */
export interface State {
  /** Its own, for hashing. */
  readonly number: number;
  readonly innermost: Look | undefined;
  /** Of the item whose `nextgroup` is still waiting. */
  readonly leader: Traits | undefined;
  /** What frames hold beyond their looks, for those that hold anything: see {@link residueOf}. */
  readonly residues: string;
}

export const EMPTY_STATE: State = { number: 0, innermost: undefined, leader: undefined, residues: "" };

/** A region still has an end if that was found, and then an item inside it ran past it. */
function residueOf({ look, hasEnd, takesLineEnd }: Frame, serial: number): string {
  return hasEnd || takesLineEnd || serial > 0 ? `${look.depth},${+hasEnd},${+takesLineEnd},${serial};` : "";
}

export function framesOf({ innermost, residues }: State): Frame[] {
  const frames: Frame[] = [];
  for (let look = innermost; look !== undefined; look = look.outer) frames.push(new Frame(look, 0));
  if (frames.length > 1) frames.reverse();
  if (residues === "") return frames;
  for (const residue of residues.slice(0, -1).split(";")) {
    const [depth, hasEnd, takesLineEnd, serial] = residue.split(",").map(Number);
    if (hasEnd) frames[depth].endAt(plainEnding(ABOVE));
    frames[depth].takesLineEnd = takesLineEnd === 1;
    frames[depth].serial = serial;
  }
  return frames;
}

/** Makes each state once. */
export class States {
  readonly #plain = new Map<Look | undefined, State>([[undefined, EMPTY_STATE]]);
  readonly #unusual = new Map<Look | undefined, State[]>();
  #count = 0;

  /** Serial numbers make for many more states, and are only kept if asked for. */
  constructor(readonly keepsSerials: boolean) {}

  /** Undefined if a pattern reaches into the next line, so that parsing cannot start there. */
  after(frames: readonly Frame[], leader: Traits | undefined): State | undefined {
    let residues = "";
    let innermost: Look | undefined;
    for (let depth = 0; depth < frames.length; depth++) {
      const frame = frames[depth];
      if (Math.max(frame.highlightStart, frame.end, frame.highlightEnd, frame.delimiterEnd) >= NEXT_LINE) {
        return undefined;
      }
      innermost = frame.look;
      residues += residueOf(frame, this.keepsSerials ? frame.serial : 0);
    }
    if (leader !== undefined || residues !== "") {
      return this.#findUnusual({ number: ++this.#count, innermost, leader, residues });
    }
    let state = this.#plain.get(innermost);
    if (state === undefined) this.#plain.set(innermost, state = { number: ++this.#count, innermost, leader, residues });
    return state;
  }

  #findUnusual(state: State): State {
    const known = this.#unusual.get(state.innermost) ?? [];
    const twin = known.find(({ leader, residues }) => leader === state.leader && residues === state.residues);
    if (twin === undefined) this.#unusual.set(state.innermost, [state, ...known].slice(0, MAX_VARIANTS));
    return twin ?? state;
  }
}
