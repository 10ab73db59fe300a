" Cool colours on near white.
call denim#colors#Define('bleach', 'light', #{
      \ back: '#fbfcfe', raised: '#edf0f6', edge: '#d0d7e5', faint: '#687389', text: '#222a3a',
      \ red: '#c2293f', orange: '#a8500a', yellow: '#836400', green: '#23762f', cyan: '#0a7380', blue: '#1d5bc4', purple: '#7a3fc0'})
