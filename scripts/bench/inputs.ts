/** The files that the workloads edit. They are made from a fixed seed, so every run gets the same ones. */

/** On the first line of each file, so that a first frame can be recognised. */
export const HEADING = "Inventory";

const GOODS = "anvil bolt chisel dowel easel file gauge hinge ingot jig knob lathe maß nail öse plane".split(" ");

type Random = (below: number) => number;

function seeded(): Random {
  let state = 1;
  return (below) => (state = state * 48271 % 0x7fffffff) % below;
}

/** About 65 bytes a line. */
function table(lines: number): string {
  const random = seeded();
  const goods = () => Array.from({ length: 9 }, () => GOODS[random(GOODS.length)]).join(" ");
  return `${HEADING}\n` + Array.from({ length: lines }, () => `${random(1e6)};${goods()};${random(1e4)}.50\n`).join("");
}

function program(functions: number): string {
  const each = (index: number) =>
    `/* Counts shelf ${index}. */\nlong count${index}(const char *shelf)\n{\n\tlong total = 0;\n\twhile (*shelf) {\n` +
    `\t\tif (*shelf++ == 'x')\n\t\t\ttotal += strlen("shelf ${index}\\n");\n\t}\n\treturn total;\n}\n\n`;
  return `// ${HEADING}\n` + Array.from({ length: functions }, (_, index) => each(index)).join("");
}

export const INPUTS = {
  "empty.txt": () => "",
  "large.csv": (scale) => table(300_000 * scale),
  "huge.csv": (scale) => table(300_000 * scale).repeat(5),
  "one_line.txt": (scale) => table(80_000 * scale).replaceAll("\n", " ") + "\n",
  "short.c": () => program(20),
  "long.c": (scale) => program(1500 * scale),
} satisfies Record<string, (scale: number) => string>;

export type Input = keyof typeof INPUTS;
