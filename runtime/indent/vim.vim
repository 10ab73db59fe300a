if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '^\s*\%(export\s\+\)\=\%(if\|el\%[seif]\|for\|wh\%[ile]\|try\|catch\|finally\|fu\%[nction]\|def\|aug\%[roup]\s\+\%(END\)\@!\)\>\%(.*|\s*en\%(d\|\>\)\)\@!\|^\s*aug\%[roup]\s\+\%(END\)\@!\S',
      \ closes: '^\s*\%(en\%[dif]\|end\%(f\%[unction]\|for\|w\%[hile]\|try\|def\)\|el\%[seif]\|catch\|finally\|aug\%[roup]\s\+END\)\>',
      \ continues: '^\s*\\',
      \ quoted: "'[^']*'",
      \ ignored: '^\s*\%(\l*map\|norm\%[al]\|sy\%[ntax]\)\>.*'},
      \ '0=end,0=else,0=catch,0=finally,=END,0\\')
