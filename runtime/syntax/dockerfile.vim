" Syntax of Dockerfiles.

if exists('b:current_syntax')
  finish
endif

syntax match dockerfileKeyword /\c^\s*\%(onbuild\s\+\)\=\%(add\|arg\|cmd\|copy\|entrypoint\|env\|expose\|from\|healthcheck\)\>/
syntax match dockerfileKeyword /\c^\s*\%(label\|maintainer\|run\|shell\|stopsignal\|user\|volume\|workdir\)\>\|\C\<AS\>/
syntax match dockerfileIdentifier /\$\%(\h\w*\|{[^}]*}\)/
syntax match dockerfileSpecial /\s\zs--[[:alnum:]-]\+\|\\$/
syntax cluster dockerfileInString contains=dockerfileIdentifier
call denim#syntax#Strings('dockerfile', ['"', "'"])
call denim#syntax#Comments('dockerfile', '^\s*#')
call denim#syntax#Finish('dockerfile', 'dockerfile')
