" Switches the loading of indent scripts off.
unlet! did_indent_on
silent! autocmd! filetypeindent
