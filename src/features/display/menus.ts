import { widthRules } from "../../model/columns/mod.ts";
import { menuPlacement, toolbarLabels } from "../../model/input/menu_ports.ts";
import { indicatorsOf, styleOf } from "../../model/viewport/mod.ts";
import { paintText } from "../../model/viewport/paint.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import { SPACE } from "../../tty/grid.ts";
import { drawToolbar } from "../../view/decorations.ts";
import { placeMenu } from "../../view/menus.ts";

export const menuDisplay: Feature = [
  provide(menuPlacement, (editor) => {
    const menu = indicatorsOf(editor).popupMenu;
    if (menu === undefined) return undefined;
    const { row, column, height, width, hasScrollBar } = placeMenu(editor, menu);
    return { row, col: column, height, width, size: menu.items.length, scrollbar: hasScrollBar };
  }),
  provide(drawToolbar, (editor, window, grid) => {
    const end = window.column + window.width;
    grid.fill(window.row, window.column, end, SPACE, styleOf(editor, "ToolbarLine"));
    let column = window.column + 1;
    for (const label of toolbarLabels(editor, window)) {
      column =
        paintText(grid, widthRules(editor), window.row, column, ` ${label} `, styleOf(editor, "ToolbarButton"), end) +
        2;
    }
  }),
];
