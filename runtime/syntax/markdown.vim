" Syntax of Markdown.

if exists('b:current_syntax')
  finish
endif

syntax spell toplevel
syntax match markdownSpecialChar /\\[[:punct:]]/
syntax match markdownItalic /\*[^* ][^*]*\*\|\<_[^_ ][^_]*_\>/ contains=@Spell
syntax match markdownBold /\*\*[^* ].\{-}\*\*\|\<__[^_ ].\{-}__\>/ contains=@Spell
syntax match markdownStatement /^\s*\%([-*+]\|\d\+[.)]\)\ze\s/
syntax match markdownComment /^\s*>/
syntax match markdownPreProc /^\%(\s*[-*_]\)\{3,}\s*$/
syntax match markdownTitle /^#\{1,6}\s.*\|^\S.*\n\%(=\+\|-\+\)$/ contains=@Spell,markdownCode
syntax match markdownUnderlined /!\=\[[^]]*\]\ze[[(:]/ nextgroup=markdownTarget contains=@Spell
syntax match markdownTarget contained /([^)]*)\|\[[^]]*\]\|:\s*\S\+/
syntax match markdownTarget +<\a\+://[^> ]*>+
syntax match markdownCode /\(`\+\)[^`].\{-}\1/
syntax region markdownCode matchgroup=markdownDelimiter start=/^\s*\z(```\+\|\~\~\~\+\)[^`]*$/ end=/^\s*\z1\s*$/
syntax region markdownComment start=/<!--/ end=/-->/
for s:entry in get(g:, 'markdown_fenced_languages', [])
  let s:names = split(s:entry, '=')
  let s:cluster = 'markdownIn' .. substitute(s:names[-1], '\W', '', 'g')
  call denim#syntax#Embed(s:cluster, s:names[-1])
  execute 'syntax region markdownFenced matchgroup=markdownDelimiter keepend contains=@' .. s:cluster
        \ 'start=/^\s*```\s*' .. s:names[0] .. '\>.*/ end=/^\s*```\s*$/'
endfor
syntax sync fromstart
highlight default markdownItalic term=italic cterm=italic gui=italic
highlight default markdownBold term=bold cterm=bold gui=bold
call denim#syntax#Finish('markdown', 'markdown', #{Target: 'Constant', Code: 'Special'})
