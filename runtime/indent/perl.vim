if exists('b:did_indent')
  finish
endif

call denim#indent#UseBraces(#{aligns: 1, kept: '^=\a', label: '', single: ''})
let b:denim_indent.continues ..= '\|^\s*\%(or\|and\|if\|unless\)\>\%(.*;$\)\@=\%(.*{\)\@!'
