" Cool colours on deep blue.
call denim#colors#Define('indigo', 'dark', #{
      \ back: '#161b2c', raised: '#212840', edge: '#38436a', faint: '#7f8bb3', text: '#d3daf0',
      \ red: '#f2798a', orange: '#f5a56e', yellow: '#e8cc7f', green: '#9bd08a', cyan: '#74cfd6', blue: '#7fb0ff', purple: '#c3a0f5'})
