/** Gives the value of a top-level name, by its address. */
export type Load = (address: number) => unknown;

/** Makes some top-level values, and gives those that other chunks use. */
export type Chunk = (load: Load) => unknown[];

/** An address is a place in a chunk's result, times the number of chunks, plus the chunk's number. */
export default function link(count: number, fetchChunk: (number: number) => Chunk): Load {
  const results = new Array<unknown[] | undefined>(count);
  return function load(address) {
    const number = address % count;
    return (results[number] ??= fetchChunk(number)(load))[(address - number) / count];
  };
}
