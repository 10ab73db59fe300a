/**
 * Just enough of an assembler for WebAssembly to write loops over sixteen bytes at a time, which JavaScript cannot say.
 * An instruction is a function from its operands to the bytes that compute it. The names are those of the standard.
 */

export type Code = readonly number[];
/** A number is a constant. */
type Operand = Code | number;
type Instruction = (...operands: Operand[]) => Code;

const INTEGER = 0x7f;
const VECTOR = 0x7b;
const NO_RESULT = 0x40;
const END = 0x0b;
/** No promise of alignment, and no offset. */
const ANYWHERE = [0, 0];

function join(parts: readonly Code[]): Code {
  return ([] as number[]).concat(...parts);
}

/** Signed LEB128. It also reads as the unsigned kind. */
function encode(number: number): Code {
  return number >= -64 && number < 64 ? [number & 0x7f] : [number & 0x7f | 0x80, ...encode(number >> 7)];
}

function sized(code: Code): Code {
  return join([encode(code.length), code]);
}

function listOf(items: readonly Code[]): Code {
  return join([encode(items.length), ...items]);
}

function codeOf(operand: Operand): Code {
  return typeof operand === "number" ? [0x41, ...encode(operand)] : operand;
}

function instruction(...opcode: number[]): Instruction {
  return (...operands) => join([...operands.map(codeOf), opcode]);
}

export const i32 = {
  load: instruction(0x28, ...ANYWHERE),
  store: instruction(0x36, ...ANYWHERE),
  eqz: instruction(0x45),
  eq: instruction(0x46),
  ne: instruction(0x47),
  ltU: instruction(0x49),
  ctz: instruction(0x68),
  popcnt: instruction(0x69),
  add: instruction(0x6a),
  sub: instruction(0x6b),
  and: instruction(0x71),
  or: instruction(0x72),
  shl: instruction(0x74),
  select: instruction(0x1b),
};

export const v128 = {
  load: instruction(0xfd, 0x00, ...ANYWHERE),
  load8Splat: instruction(0xfd, 0x07, ...ANYWHERE),
  store: instruction(0xfd, 0x0b, ...ANYWHERE),
  and: instruction(0xfd, 0x4e),
  or: instruction(0xfd, 0x50),
  xor: instruction(0xfd, 0x51),
};

export const i8x16 = {
  swizzle: instruction(0xfd, 0x0e),
  splat: instruction(0xfd, 0x0f),
  eq: instruction(0xfd, 0x23),
  ltS: instruction(0xfd, 0x25),
  geU: instruction(0xfd, 0x2c),
  bitmask: instruction(0xfd, 0x64),
  sub: instruction(0xfd, 0x71),
};

export function set([, index]: Code, value: Operand): Code {
  return join([codeOf(value), [0x21, index]]);
}

export function increase(variable: Code, amount: Operand): Code {
  return set(variable, i32.add(variable, amount));
}

export function when(condition: Code, ...body: Code[]): Code {
  return join([condition, [0x04, NO_RESULT], ...body, [END]]);
}

export function repeatWhile(condition: Code, ...body: Code[]): Code {
  const again = [0x0c, 1];
  return join([[0x03, NO_RESULT], when(condition, ...body, again), [END]]);
}

/** Of each type. They start as 0, but for the first two integers, which are the arguments. */
const VARIABLES = 12;

/** Gives the statements, and last the integer that is the result. */
export type Routine = (integers: readonly Code[], vectors: readonly Code[]) => readonly Code[];

function bodyOf(routine: Routine): Code {
  const variables = Array.from({ length: 2 * VARIABLES }, (_, index) => [0x20, index]);
  const statements = routine(variables.slice(0, VARIABLES), variables.slice(VARIABLES));
  return sized(join([listOf([[VARIABLES - 2, INTEGER], [VARIABLES, VECTOR]]), ...statements, [END]]));
}

export interface Assembled {
  readonly memory: ArrayBufferLike;
  readonly functions: readonly ((first: number, second: number) => number)[];
}

/** For up to 26 routines, which share `pages` of 64 KB. Throws where the engine cannot run them. */
export function assemble(routines: readonly Routine[], pages: number): Assembled {
  const section = (id: number, items: readonly Code[]) => join([[id], sized(listOf(items))]);
  const nameOf = (index: number) => String.fromCharCode(97 + index);
  const exported = (name: string, kind: number, index: number) => [1, name.charCodeAt(0), kind, index];
  const module = join([
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [[0x60, 2, INTEGER, INTEGER, 1, INTEGER]]),
    section(3, routines.map(() => [0])),
    section(5, [[0, pages]]),
    section(7, [exported("M", 2, 0), ...routines.map((_, index) => exported(nameOf(index), 0, index))]),
    section(10, routines.map(bodyOf)),
  ]);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(module)));
  return {
    memory: (exports.M as WebAssembly.Memory).buffer,
    functions: routines.map((_, index) => exports[nameOf(index)] as Assembled["functions"][number]),
  };
}
