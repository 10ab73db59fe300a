" Syntax of the tags of JSX, on top of JavaScript or TypeScript.

if exists('b:current_syntax')
  finish
endif

syntax region jsxElement matchgroup=jsxTag start=+\%(\w\|[)\]]\)\@1<!<\a[[:alnum:].-]*\ze\%(\_s\|/\=>\)+ end=+/\=>+
      \ contains=jsxAttribute,javaScriptString,jsxExpression
syntax match jsxTag +</\%(\a[[:alnum:].-]*\)\=>\|<>+
syntax match jsxAttribute contained /\h[[:alnum:]_-]*/
syntax region jsxExpression contained start=/{/ end=/}/ contains=TOP
syntax region jsxBraces transparent contained containedin=jsxExpression,jsxBraces start=/{/ end=/}/
highlight default link jsxTag Function
highlight default link jsxAttribute Type
