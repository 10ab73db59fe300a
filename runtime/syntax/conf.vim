" Syntax of configuration files of no known kind.

if exists('b:current_syntax')
  finish
endif

syntax match confString /"\%(\\.\|[^"\\]\)*"\|'[^']*'/
call denim#syntax#Comments('conf', '\S\@1<!#')
call denim#syntax#Finish('conf', 'conf')
