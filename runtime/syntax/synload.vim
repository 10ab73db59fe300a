" Makes setting 'syntax' load the syntax file of that name.

let syntax_on = 1

if exists('colors_name')
  execute 'colorscheme' colors_name
else
  runtime! syntax/syncolor.vim
endif

function s:Load(names)
  syntax clear
  unlet! b:current_syntax
  let names = a:names ==# 'ON' ? &filetype : a:names ==# 'OFF' ? '' : a:names
  for name in split(names, '\.')
    execute printf('runtime! syntax/%s.vim syntax/%s/*.vim', name, name)
  endfor
endfunction

autocmd! Syntax
autocmd Syntax * call s:Load(expand('<amatch>'))

if exists('mysyntaxfile') && filereadable(expand(mysyntaxfile))
  execute 'source' fnameescape(mysyntaxfile)
endif
