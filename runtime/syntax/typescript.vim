" Syntax of TypeScript.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/javascript.vim
call denim#syntax#Keywords('typescript', #{
      \ Keyword: 'interface enum namespace implements declare abstract as satisfies keyof infer is',
      \ StorageClass: 'public private protected readonly override',
      \ Type: 'any unknown never string number boolean bigint symbol object Record Partial Readonly'})
syntax match typescriptKeyword /\<type\ze\s\+[[:alpha:]{_]/
syntax match typescriptPreProc /@\h[[:alnum:]_.]*/
call denim#syntax#Finish('typescript', 'typescript')
