if exists('b:did_indent')
  finish
endif

call denim#indent#UseBraces()
let b:denim_indent.continues ..= '\|^\s*[|&] '
