" Switches the loading of filetype plugins off.
unlet! did_load_ftplugin
silent! autocmd! filetypeplugin
