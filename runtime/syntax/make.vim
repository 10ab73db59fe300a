" Syntax of Makefiles.

if exists('b:current_syntax')
  finish
endif

syntax match makeSpecialChar /\\$\|\$\$/
syntax match makeIdentifier /\$[@<^?*%+[:alpha:]]/
syntax region makeIdentifier start=/\$(/ end=/)/ contains=makeIdentifier
syntax region makeIdentifier start=/\${/ end=/}/ contains=makeIdentifier
syntax match makeFunction /^[^#=:[:space:]][^#=:]*::\=\%(=\)\@!/ contains=makeIdentifier
syntax match makeIdentifier /^ *[[:alnum:]_.-]\+\ze\s*\%([?+!]\|:\{1,3}\)\==/
syntax match makePreProc /^ *\%(-\=include\|ifn\=\%(def\|eq\)\|else\|endif\|define\|endef\|export\|unexport\|override\)\>/
syntax match makeStatement /^\.\u[A-Z_]*\ze\s*:/
" Quotes mean something only to the shell, in a recipe.
syntax region makeRecipe start=/^\t/ skip=/\\$/ end=/$/ keepend
      \ contains=makeSpecial,makeString,makeIdentifier,makeSpecialChar,makeComment
syntax match makeSpecial contained /\%(^\t\)\@1<=[-@+]\+/
syntax match makeString contained /"\%(\\.\|[^"\\]\)*"\|'[^']*'/ contains=makeIdentifier
call denim#syntax#Comments('make', '\\\@1<!#')
call denim#syntax#Finish('make', 'make')
