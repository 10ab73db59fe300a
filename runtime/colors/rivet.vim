" Warm colours on charcoal.
call denim#colors#Define('rivet', 'dark', #{
      \ back: '#1f1c19', raised: '#2b2723', edge: '#48413a', faint: '#948a7c', text: '#e6dac6',
      \ red: '#ee6f5c', orange: '#ec9a4d', yellow: '#e2c05e', green: '#aebf66', cyan: '#7fbfa4', blue: '#85aebf', purple: '#d391ac'})
