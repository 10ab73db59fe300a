if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:# commentstring=#\ %s formatoptions-=t formatoptions+=croql nomodeline')

for s:action in ['Pick', 'Reword', 'Edit', 'Squash', 'Fixup', 'Drop']
  execute 'command! -buffer -range' s:action '<line1>,<line2>substitute/^\l\+\ze \x/' .. tolower(s:action) .. '/e'
endfor
