" Syntax of Haskell.

if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,'
call denim#syntax#Numbers('haskell')
call denim#syntax#Strings('haskell', ['"'])
syntax match haskellOperator /[-!#$%&*+\/<=>?@\\^|~:.]\+/
syntax match haskellCharacter /\<'\%([^\\']\|\\.[^']*\)'/
call denim#syntax#Comments('haskell', '--\+\%([-!#$%&*+/<=>?@\\^|~]\)\@!', '{-', '-}', v:true)
call denim#syntax#Keywords('haskell', #{
      \ Include: 'module import qualified hiding',
      \ Structure: 'data newtype type class instance deriving where',
      \ Statement: 'do let in infix infixl infixr',
      \ Conditional: 'if then else case of'})
syntax match haskellType /\<\u\k*/
syntax region haskellPreProc start=/{-#/ end=/#-}/
call denim#syntax#Finish('haskell', 'haskell')
