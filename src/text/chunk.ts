import type { Bytes } from "./bytes.ts";
import { type Repertoire, repertoireOf } from "./repertoire.ts";
import type { Leaf } from "./rope_tree.ts";
import { LONGEST_WANTED, vectorScans } from "./vector_scans.ts";

/** A run of whole lines of a rope: what bulk scans work on. */
export class Chunk {
  #text: Bytes | undefined;
  #repertoire: Repertoire | undefined;

  constructor(private readonly leaf: Leaf, readonly firstLine: number) {}

  /** A key for what was worked out from the text. Chunks of other versions of a rope share it. */
  get identity(): object {
    return this.leaf;
  }

  get lineCount(): number {
    return this.leaf.lineCount;
  }

  /** Each line ends in a line feed. */
  get text(): Bytes {
    return this.#text ??= this.leaf.text;
  }

  /** The text in the form in which it is held. */
  get held(): Bytes | Uint8Array {
    return this.leaf.joined ?? this.text;
  }

  get repertoire(): Repertoire {
    const known = this.leaf.repertoire ?? "general";
    return known === "general" ? this.#repertoire ??= repertoireOf(this.text) : known;
  }

  /** The lines that hold `wanted`, which has no line feed, if they can be found without making the text. */
  linesHolding(wanted: Bytes): Int32Array | undefined {
    const view = this.#viewFor(wanted);
    return view && vectorScans()?.linesHolding(wanted, view, this.firstLine);
  }

  /** Likewise the indexes at which it stands. They last until the next scan. */
  placesOf(wanted: Bytes): Int32Array | undefined {
    const view = this.#viewFor(wanted);
    return view && vectorScans()?.placesOf(wanted, view);
  }

  #viewFor(wanted: Bytes): Uint8Array | undefined {
    const { joined } = this.leaf;
    return typeof joined === "object" && wanted.length <= LONGEST_WANTED && !wanted.includes("\0") ? joined : undefined;
  }
}
