import type { Case, Cases } from "../harness/case.ts";

const [LEFT, MIDDLE, RIGHT, DRAG] = [0, 1, 2, 32];
const press = (button: number, row: number, column: number) => `\\e[<${button};${column};${row}M`;
const release = (button: number, row: number, column: number) => `\\e[<${button};${column};${row}m`;
const click = (button: number, row: number, column: number) =>
  press(button, row, column) + release(button, row, column);

function clicking(reports: string, setUp = "", ...values: string[]): Case {
  return {
    given: "‸one two\n#if x\nthree four\n#endif",
    set: "term=xterm mouse=a ttymouse=sgr mousetime=60000",
    script: `${setUp}\nredraw\ncall feedkeys("${reports}", 'Lx!')`,
    quiet: true,
    values,
  };
}

const MENU = "set mousemodel=popup_setpos\nnnoremenu PopUp.a x\nnnoremenu PopUp.b dd\nvnoremenu PopUp.c d";

export const cases: Cases = {
  "no ruler is drawn while :popup waits": {
    given: "‸one",
    set: "ruler",
    script: "nnoremenu Pick.One l",
    keys: ":popup Pick<CR>j",
    screen: { rows: 5, columns: 40 },
  },
  "a double click on #if selects its lines": clicking(click(LEFT, 2, 1).repeat(2) + "d"),
  "a double right click extends to the end of a word": clicking(click(RIGHT, 3, 2).repeat(2) + "d"),
  "a drag past the end of a line takes its break": clicking(
    press(LEFT, 1, 4) + press(DRAG, 1, 20) + release(LEFT, 1, 20) + "d",
  ),
  "a middle click takes a count": clicking("yl2" + click(MIDDLE, 3, 3)),
  "a click picks from the popup menu": clicking(click(RIGHT, 1, 2) + click(LEFT, 3, 2), MENU),
  "so does letting go of the right button": clicking(press(RIGHT, 1, 2) + release(RIGHT, 2, 2), MENU),
  "a right click in the selection keeps it": clicking("vl" + click(RIGHT, 1, 1) + click(LEFT, 2, 1), MENU),
  "a right click outside the selection ends it": clicking("vl" + click(RIGHT, 3, 1) + click(LEFT, 4, 1), MENU),
  "a toolbar's button leaves the focus where it was": clicking(
    click(LEFT, 1, 3),
    "split\nnnoremenu WinBar.Cut :s/one//<CR>\nwincmd j",
    "winnr()",
  ),
};
