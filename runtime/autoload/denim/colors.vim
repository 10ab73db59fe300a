" Builds a whole colour scheme from a palette of #rrggbb values, for true colour, 256 colours and 16.

" A group, then its foreground, background and attributes. "-" leaves one out.
let s:GROUPS = [
      \ 'Normal text back', 'Comment faint - italic', 'Constant orange', 'String green', 'Character green',
      \ 'Identifier cyan', 'Function blue', 'Statement purple', 'Operator text', 'PreProc red', 'Type yellow',
      \ 'Special cyan', 'Delimiter faint', 'Underlined blue - underline', 'Ignore faint', 'Error back red',
      \ 'Todo back yellow bold', 'Title blue - bold', 'Directory blue', 'NonText edge', 'SpecialKey faint',
      \ 'Conceal faint', 'LineNr faint', 'CursorLineNr yellow raised', 'CursorLine - raised', 'CursorColumn - raised',
      \ 'ColorColumn - raised', 'SignColumn faint', 'FoldColumn faint', 'Folded faint raised', 'VertSplit edge',
      \ 'StatusLine text edge bold', 'StatusLineNC faint raised', 'StatusLineTerm back green bold',
      \ 'StatusLineTermNC green raised', 'TabLine faint raised', 'TabLineSel text back bold', 'TabLineFill - raised',
      \ 'ToolbarLine - raised', 'ToolbarButton text edge bold', 'Visual - edge', 'VisualNOS - edge',
      \ 'Search back yellow', 'IncSearch back orange', 'MatchParen orange edge bold', 'WildMenu back blue',
      \ 'Pmenu text raised', 'PmenuSel back blue', 'PmenuSbar - raised', 'PmenuThumb - faint', 'QuickFixLine - edge',
      \ 'ErrorMsg red - bold', 'WarningMsg orange', 'ModeMsg text - bold', 'MoreMsg green', 'Question green',
      \ 'DiffAdd green raised', 'DiffChange - raised', 'DiffDelete red', 'DiffText back blue', 'diffAdded green',
      \ 'diffRemoved red', 'SpellBad red - underline', 'SpellCap blue - underline', 'SpellRare purple - underline',
      \ 'SpellLocal cyan - underline']

let s:BASIC = #{red: 1, green: 2, yellow: 3, orange: 3, blue: 4, purple: 5, cyan: 6, faint: 8, edge: 8}
let s:LEVELS = [0, 95, 135, 175, 215, 255]

" The nearest of the colour cube and the grey ramp.
function s:Indexed(colour)
  let rgb = [1, 3, 5]->map({_, start -> str2nr(a:colour[start : start + 1], 16)})
  let steps = copy(rgb)->map({_, value -> value < 48 ? 0 : value < 115 ? 1 : (value - 35) / 40})
  let grey = min([23, max([0, ((rgb[0] + rgb[1] + rgb[2]) / 3 - 3) / 10])])
  let [cubeError, greyError] = [0, 0]
  for index in range(3)
    let cubeError += abs(rgb[index] - s:LEVELS[steps[index]])
    let greyError += abs(rgb[index] - 8 - 10 * grey)
  endfor
  return greyError < cubeError ? 232 + grey : 16 + 36 * steps[0] + 6 * steps[1] + steps[2]
endfunction

function denim#colors#Define(name, background, palette)
  unlet! g:colors_name
  let &background = a:background
  highlight clear
  let g:colors_name = a:name
  let [dark, light] = a:background ==# 'dark' ? [0, 7] : [15, 0]
  let terminal = &t_Co >= 256 ? mapnew(a:palette, 's:Indexed(v:val)') : extend(#{back: dark, raised: dark, text: light}, s:BASIC)
  for entry in s:GROUPS
    let [group, front, back, attributes] = (split(entry) + ['-', '-'])[: 3]
    execute 'highlight' group
          \ 'guifg=' .. get(a:palette, front, 'NONE') 'guibg=' .. get(a:palette, back, 'NONE')
          \ 'ctermfg=' .. get(terminal, front, 'NONE') 'ctermbg=' .. get(terminal, back, 'NONE')
          \ 'gui=' .. (attributes == '-' ? 'NONE' : attributes)
          \ 'cterm=' .. (attributes =~ '-\|italic' ? 'NONE' : attributes)
  endfor
endfunction
