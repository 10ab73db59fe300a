" Syntax of Common Lisp.

if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,-,+,*,/,<,>,=,!,?,&,:
syntax case ignore
syntax match lispNumber /\<-\=\d\+\%([./]\d\+\)\=\>/
call denim#syntax#Strings('lisp', ['"'], 'multiline')
call denim#syntax#Comments('lisp', ';', '#|', '|#', v:true)
call denim#syntax#Keywords('lisp', #{
      \ Define: 'defun defmacro defvar defparameter defconstant defclass defmethod defgeneric defstruct defpackage',
      \ Statement: 'lambda let let* flet labels setf setq progn block return return-from quote funcall apply declare',
      \ Conditional: 'if when unless cond case and or not',
      \ Repeat: 'loop do dolist dotimes',
      \ Function: 'car cdr cons list append mapcar format eq eql equal length',
      \ Constant: 't nil'})
syntax match lispCharacter /#\\\%(\a\+\|.\)\|\<?\\\=["();]/
syntax match lispType /\<[:&]\k\+/
syntax match lispDelimiter /[()]/
call denim#syntax#Finish('lisp', 'lisp')
