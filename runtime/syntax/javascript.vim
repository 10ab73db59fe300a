" Syntax of JavaScript.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('javaScript')
call denim#syntax#Strings('javaScript', ['"', "'"])
" A slash starts a pattern only where no value stands before it.
syntax match javaScriptRegexpString +\%(\%(^\|[(,=:[!&|?{};]\|\<return\|=>\)\s*\)\@20<=/\%(\\.\|\[\%(\\.\|[^]\\]\)*\]\|[^/\\[]\)\+/\l*+
call denim#syntax#Comments('javaScript', '\%(//\|\%^#!\)', '/\*', '\*/')
call denim#syntax#Keywords('javaScript', #{
      \ Include: 'import export from',
      \ Statement: 'break continue return yield await with debugger',
      \ Conditional: 'if else switch case default',
      \ Repeat: 'for while do of',
      \ Exception: 'try catch finally throw',
      \ Operator: 'new delete in instanceof typeof void',
      \ Keyword: 'function class extends static async',
      \ StorageClass: 'var let const',
      \ Type: 'Array BigInt Boolean Date Error Function Map Number Object Promise RegExp Set String Symbol',
      \ Constant: 'null undefined true false NaN Infinity this super'})
syntax region javaScriptTemplateString start=/`/ skip=/\\./ end=/`/ contains=javaScriptSpecialChar,javaScriptEmbedded
syntax region javaScriptEmbedded contained matchgroup=javaScriptSpecial start=/\${/ end=/}/
      \ contains=javaScriptBraces,javaScript.*String,javaScriptNumber,javaScriptConstant
syntax region javaScriptBraces contained transparent start=/{/ end=/}/
call denim#syntax#Finish('javascript', 'javaScript', #{RegexpString: 'String', TemplateString: 'String'})
