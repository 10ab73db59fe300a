" Syntax of TOML.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('toml')
syntax keyword tomlBoolean true false
syntax match tomlConstant /\<\d\{4}-\d\d-\d\d\%([T ]\d[0-9:.]*\%(Z\|[-+][0-9:]\+\)\=\)\=/
call denim#syntax#Strings('toml', ['"'])
syntax match tomlString /'[^']*'/
syntax region tomlString start=/\z("""\|'''\)/ end=/\z1/
syntax match tomlIdentifier /\%([[:alnum:]_.-]\|"[^"]*"\)\+\ze\s*=/
syntax match tomlTitle /^\s*\[\[\=\%([^],'"]\|'[^']*'\|"[^"]*"\)*\]\]\=\ze\s*\%(#.*\)\=$/
call denim#syntax#Comments('toml', '#')
call denim#syntax#Finish('toml', 'toml')
