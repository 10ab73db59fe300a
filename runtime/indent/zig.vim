if exists('b:did_indent')
  finish
endif

call denim#indent#UseBraces(#{continues: '^\s*\.\h\w*('})
