/** How the built-in groups look, in the order in which they get their ids. */

type Default = readonly [name: string, always: string, light?: string, dark?: string];

/** `->` makes a link. */
export const DEFAULT_GROUPS: readonly Default[] = [
  ["SpecialKey", "term=bold", "ctermfg=DarkBlue guifg=Blue", "ctermfg=LightBlue guifg=Cyan"],
  ["EndOfBuffer", "->NonText"],
  ["NonText", "term=bold ctermfg=Blue gui=bold guifg=Blue"],
  ["Directory", "term=bold", "ctermfg=DarkBlue guifg=Blue", "ctermfg=LightCyan guifg=Cyan"],
  ["ErrorMsg", "term=standout ctermfg=White ctermbg=DarkRed guifg=White guibg=Red"],
  ["IncSearch", "term=reverse cterm=reverse gui=reverse"],
  ["Search", "term=reverse ctermbg=Yellow guibg=Yellow", "ctermfg=NONE guifg=NONE", "ctermfg=Black guifg=Black"],
  ["CurSearch", "->Search"],
  ["MoreMsg", "term=bold gui=bold guifg=SeaGreen", "ctermfg=DarkGreen", "ctermfg=LightGreen"],
  ["ModeMsg", "term=bold cterm=bold gui=bold"],
  ["LineNr", "term=underline", "ctermfg=Brown guifg=Brown", "ctermfg=Yellow guifg=Yellow"],
  ["LineNrAbove", ""],
  ["LineNrBelow", ""],
  ["CursorLineNr", "term=bold cterm=underline gui=bold", "ctermfg=Brown guifg=Brown", "ctermfg=Yellow guifg=Yellow"],
  ["CursorLineSign", "->SignColumn"],
  ["CursorLineFold", "->FoldColumn"],
  ["Question", "term=standout gui=bold", "ctermfg=DarkGreen guifg=SeaGreen", "ctermfg=LightGreen guifg=Green"],
  ["StatusLine", "term=bold,reverse cterm=bold,reverse gui=bold,reverse"],
  ["StatusLineNC", "term=reverse cterm=reverse gui=reverse"],
  ["VertSplit", "term=reverse cterm=reverse gui=reverse"],
  ["Title", "term=bold gui=bold guifg=Magenta", "ctermfg=DarkMagenta", "ctermfg=LightMagenta"],
  ["Visual", "term=reverse cterm=NONE", "ctermbg=LightGrey guibg=LightGrey", "ctermbg=DarkGrey guibg=DarkGrey"],
  ["VisualNOS", ""],
  ["WarningMsg", "term=standout guifg=Red", "ctermfg=DarkRed", "ctermfg=LightRed"],
  ["WildMenu", "term=standout ctermfg=Black ctermbg=Yellow guifg=Black guibg=Yellow"],
  [
    "Folded",
    "term=standout",
    "ctermfg=DarkBlue ctermbg=Grey guifg=DarkBlue guibg=LightGrey",
    "ctermfg=Cyan ctermbg=DarkGrey guifg=Cyan guibg=DarkGrey",
  ],
  [
    "FoldColumn",
    "term=standout guibg=Grey",
    "ctermfg=DarkBlue ctermbg=Grey guifg=DarkBlue",
    "ctermfg=Cyan ctermbg=DarkGrey guifg=Cyan",
  ],
  ["DiffAdd", "term=bold", "ctermbg=LightBlue guibg=LightBlue", "ctermbg=DarkBlue guibg=DarkBlue"],
  ["DiffChange", "term=bold", "ctermbg=LightMagenta guibg=LightMagenta", "ctermbg=DarkMagenta guibg=DarkMagenta"],
  [
    "DiffDelete",
    "term=bold ctermfg=Blue gui=bold guifg=Blue",
    "ctermbg=LightCyan guibg=LightCyan",
    "ctermbg=DarkCyan guibg=DarkCyan",
  ],
  ["DiffText", "term=reverse cterm=bold ctermbg=Red gui=bold guibg=Red"],
  [
    "SignColumn",
    "term=standout guibg=Grey",
    "ctermfg=DarkBlue ctermbg=Grey guifg=DarkBlue",
    "ctermfg=Cyan ctermbg=DarkGrey guifg=Cyan",
  ],
  ["Conceal", "ctermfg=LightGrey ctermbg=DarkGrey guifg=LightGrey guibg=DarkGrey"],
  ["SpellBad", "term=reverse gui=undercurl guisp=Red", "ctermbg=LightRed", "ctermbg=Red"],
  ["SpellCap", "term=reverse gui=undercurl guisp=Blue", "ctermbg=LightBlue", "ctermbg=Blue"],
  ["SpellRare", "term=reverse gui=undercurl guisp=Magenta", "ctermbg=LightMagenta", "ctermbg=Magenta"],
  ["SpellLocal", "term=underline ctermbg=Cyan gui=undercurl", "guisp=DarkCyan", "guisp=Cyan"],
  ["Pmenu", "ctermfg=Black", "ctermbg=LightMagenta guibg=LightMagenta", "ctermbg=Magenta guibg=Magenta"],
  ["PmenuSel", "", "ctermfg=Black ctermbg=LightGrey guibg=Grey", "ctermfg=DarkGrey ctermbg=Black guibg=DarkGrey"],
  ["PmenuSbar", "ctermbg=Grey guibg=Grey"],
  ["PmenuThumb", "", "ctermbg=Black guibg=Black", "ctermbg=White guibg=White"],
  [
    "TabLine",
    "term=underline cterm=underline gui=underline",
    "ctermfg=Black ctermbg=LightGrey guibg=LightGrey",
    "ctermfg=White ctermbg=DarkGrey guibg=DarkGrey",
  ],
  ["TabLineSel", "term=bold cterm=bold gui=bold"],
  ["TabLineFill", "term=reverse cterm=reverse gui=reverse"],
  ["CursorColumn", "term=reverse", "ctermbg=LightGrey guibg=Grey90", "ctermbg=DarkGrey guibg=Grey40"],
  ["CursorLine", "term=underline cterm=underline", "guibg=Grey90", "guibg=Grey40"],
  ["ColorColumn", "term=reverse", "ctermbg=LightRed guibg=LightRed", "ctermbg=DarkRed guibg=DarkRed"],
  ["QuickFixLine", "->Search"],
  [
    "StatusLineTerm",
    "term=bold,reverse cterm=bold gui=bold guifg=bg",
    "ctermfg=White ctermbg=DarkGreen guibg=DarkGreen",
    "ctermfg=Black ctermbg=LightGreen guibg=LightGreen",
  ],
  [
    "StatusLineTermNC",
    "term=reverse guifg=bg",
    "ctermfg=White ctermbg=DarkGreen guibg=DarkGreen",
    "ctermfg=Black ctermbg=LightGreen guibg=LightGreen",
  ],
  ["Normal", ""],
  ["MatchParen", "term=reverse", "ctermbg=Cyan guibg=Cyan", "ctermbg=DarkCyan guibg=DarkCyan"],
  ["ToolbarLine", "term=underline", "ctermbg=LightGrey guibg=LightGrey", "ctermbg=DarkGrey guibg=Grey50"],
  [
    "ToolbarButton",
    "cterm=bold gui=bold",
    "ctermfg=White ctermbg=DarkGrey guifg=White guibg=Grey40",
    "ctermfg=Black ctermbg=LightGrey guifg=Black guibg=LightGrey",
  ],
];

/** The settings of a built-in group for a background and a number of colours. */
export function defaultSettings([name, always, light, dark]: Default, isDark: boolean, colors: number): string {
  const settings = `${always} ${(isDark ? dark : light) ?? ""}`;
  if (colors > 8) return settings;
  if (name === "Visual") return `${settings} cterm=reverse ctermbg=NONE`;
  return name === "Search" ? `${settings} ctermfg=Black` : settings;
}
