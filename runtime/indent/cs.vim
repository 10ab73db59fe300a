if exists('b:did_indent')
  finish
endif

call denim#filetype#Indent('cindent cinoptions+=j1 indentexpr=denim#indent#Annotated(v:lnum)')
