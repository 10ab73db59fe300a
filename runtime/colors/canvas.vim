" Warm colours on cream.
call denim#colors#Define('canvas', 'light', #{
      \ back: '#f8f1e1', raised: '#eee5d0', edge: '#dacdb0', faint: '#7a6f5a', text: '#3b342a',
      \ red: '#b3291d', orange: '#a84d00', yellow: '#806000', green: '#566f0c', cyan: '#1f7060', blue: '#24608f', purple: '#8f3a72'})
