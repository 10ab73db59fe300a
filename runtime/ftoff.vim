" Switches filetype detection off.
unlet! did_load_filetypes
silent! autocmd! filetypedetect
