if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{tags: 1}, '<>>')
