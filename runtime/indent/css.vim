if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{trails: ':$\|^\s*[[:alpha:]-]\+:\s.*,$'})
