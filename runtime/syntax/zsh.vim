" Syntax of the Z shell.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/sh.vim
syntax keyword zshStatement autoload bindkey compdef emulate print setopt unsetopt zle zmodload zstyle
syntax match zshPreProc /\%^#\%(compdef\|autoload\)\>.*/
call denim#syntax#Finish('zsh', 'zsh')
