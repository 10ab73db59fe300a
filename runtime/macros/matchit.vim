" The place where older vimrcs look for matchit.
packadd matchit
