" :TOhtml writes the buffer as a web page, in its colours. The g:html_ variables adjust it.

let s:ENTITIES = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'}
let s:PALETTE = split('000000 c00000 008000 804000 0000c0 c000c0 008080 c0c0c0 808080 ff6060 00ff00 ffff00 8080ff ff40ff 00ffff ffffff')

function s:Setting(name, default = 0)
  return get(g:, 'html_' .. a:name, a:default)
endfunction

function s:Escape(text)
  return substitute(a:text, '[&<>"]', '\=s:ENTITIES[submatch(0)]', 'g')
endfunction

function s:Colour(id, part)
  let value = synIDattr(a:id, a:part .. '#', &termguicolors ? 'gui' : 'cterm')
  if value !~ '^\d\+$'
    return value =~ '^#\x\{6}$' ? value : ''
  elseif value < 16
    return '#' .. s:PALETTE[value]
  endif
  let parts = value >= 232 ? repeat([(value - 232) * 10 + 8], 3)
        \ : [(value - 16) / 36, (value - 16) / 6 % 6, (value - 16) % 6]->map('v:val == 0 ? 0 : v:val * 40 + 55')
  return call('printf', ['#%02x%02x%02x'] + parts)
endfunction

function s:Style(id)
  let [front, back] = synIDattr(a:id, 'reverse') ? ['bg', 'fg'] : ['fg', 'bg']
  return [['color', s:Colour(a:id, front)], ['background-color', s:Colour(a:id, back)],
        \ ['font-weight', synIDattr(a:id, 'bold') ? 'bold' : ''], ['font-style', synIDattr(a:id, 'italic') ? 'italic' : ''],
        \ ['text-decoration', synIDattr(a:id, 'underline') ? 'underline' : '']]
        \ ->filter('v:val[1] != ""')->map('v:val[0] .. ": " .. v:val[1] .. ";"')->join()
endfunction

function s:Span(page, id, text)
  let text = s:Escape(a:text)
  if !a:page.pre
    let text = substitute(text, ' ', '\&nbsp;', 'g')
  endif
  if !s:Setting('no_links')
    let text = substitute(text, 'https\=://\%(&amp;\|[^[:space:]&]\)*[[:alnum:]/]', '<a href="&">&</a>', 'g')
  endif
  let name = substitute(synIDattr(a:id, 'name'), '\W', '_', 'g')
  if !has_key(a:page.styles, name)
    let a:page.styles[name] = a:id == 0 ? '' : s:Style(a:id)
  endif
  return a:page.styles[name] == '' || text == '' ? text
        \ : printf(a:page.css ? '<span class="%s">%s</span>' : '<span style="%s">%s</span>', a:page.css ? name : a:page.styles[name], text)
endfunction

function s:Text(page, line)
  let [html, run, runId, column, width, region] = ['', '', 0, 1, 0, -1]
  for character in split(getline(a:line), '\zs')
    let [hidden, stand, number] = a:page.conceals ? synconcealed(a:line, column) : [0, '', 0]
    let id = hidden ? hlID('Conceal') : diff_hlID(a:line, column) ?? synID(a:line, column, 1)
    let shown = hidden ? (number == region ? '' : stand) : character != "\t" ? strtrans(character)
          \ : a:page.expands ? repeat(' ', strdisplaywidth("\t", width)) : "\t"
    if synIDtrans(id) != runId
      let [html, run, runId] = [html .. s:Span(a:page, runId, run), '', synIDtrans(id)]
    endif
    let [run, column, region] = [run .. shown, column + len(character), hidden ? number : -1]
    let width += strdisplaywidth(shown, width)
  endfor
  return html .. s:Span(a:page, runId, run)
endfunction

function s:Row(page, line, html)
  let number = a:page.numbers ? s:Span(a:page, synIDtrans(hlID('LineNr')), printf('%*d ', len(line('$')), a:line)) : ''
  if number != '' && s:Setting('prevent_copy', '') =~# 'n'
    let number = '<span style="user-select: none;">' .. number .. '</span>'
  endif
  let anchor = s:Setting('line_ids', a:page.numbers) ? printf('<span id="L%d%s"></span>', a:line, a:page.suffix) : ''
  return anchor .. number .. a:html .. (a:page.pre ? '' : '<br' .. a:page.close)
endfunction

function s:Rows(page, first, last)
  let [rows, line] = [[], a:first]
  while line <= a:last
    let filler = s:Span(a:page, hlID('DiffDelete'), repeat('-', 3))
    let rows += repeat([filler], s:Setting('whole_filler') ? diff_filler(line) : min([1, diff_filler(line)]))
    let end = s:Setting('ignore_folding') ? -1 : foldclosedend(line)
    if end < 0
      call add(rows, s:Row(a:page, line, s:Text(a:page, line)))
    else
      let summary = s:Row(a:page, line, s:Span(a:page, synIDtrans(hlID('Folded')), foldtextresult(line)))
      if s:Setting('dynamic_folds') || s:Setting('hover_unfold')
        let inside = range(line, min([end, a:last]))->map({_, each -> s:Row(a:page, each, s:Text(a:page, each))})
        let inside[0] = '<details><summary>' .. substitute(summary, '<span id=[^>]*></span>', '', '') .. '</summary>' .. inside[0]
        let inside[-1] ..= '</details>'
        let rows += inside
      else
        call add(rows, summary)
      endif
    endif
    let line = max([line, end]) + 1
  endwhile
  return rows
endfunction

function s:Head(page)
  let fonts = flattennew([s:Setting('font', [])])->map({_, font -> "'" .. substitute(font, "[<>'\\\\]", '', 'g') .. "'"})
  let dark = &background ==# 'dark'
  let body = printf('color: %s; background-color: %s;', s:Colour(hlID('Normal'), 'fg') ?? (dark ? '#ffffff' : '#000000'),
        \ s:Colour(hlID('Normal'), 'bg') ?? (dark ? '#000000' : '#ffffff'))
  let wrap = s:Setting('pre_wrap', &wrap) ? 'white-space: pre-wrap; ' : ''
  let rules = items(a:page.styles)->filter('a:page.css && v:val[1] != ""')->sort()->map('printf(".%s { %s }", v:val[0], v:val[1])')
  return ['<!DOCTYPE html>', s:Setting('use_xhtml') ? '<html xmlns="http://www.w3.org/1999/xhtml">' : '<html>', '<head>',
        \ '<meta charset="' .. s:Escape(s:Setting('use_encoding', '') ?? 'UTF-8') .. '"' .. a:page.close,
        \ '<title>' .. s:Escape(expand('%:~') ?? 'Untitled') .. '</title>', '<style>',
        \ printf('body, pre { %sfont-family: %s; %s }', wrap, join(fonts + ['monospace'], ', '), body)]
        \ + rules + ['</style>', '</head>', '<body>']
endfunction

function denim#html#Convert(first, last)
  let pre = !s:Setting('no_pre')
  let page = #{styles: {}, pre: pre, css: s:Setting('use_css', 1), numbers: s:Setting('number_lines', &number),
        \ conceals: &conceallevel > 0 && !s:Setting('ignore_conceal'), close: s:Setting('use_xhtml') ? ' />' : '>',
        \ suffix: s:Escape(eval(s:Setting('id_expr', '""')))}
  let page.expands = s:Setting('expand_tabs', &tabstop != 8 || &vartabstop != '' || page.numbers || !pre)
  let rows = s:Rows(page, s:Setting('start_line', a:first), min([line('$'), s:Setting('end_line', a:last)]))
  let rows = pre ? ['<pre>'] + rows + ['</pre>'] : rows
  let lines = s:Setting('no_doc') ? rows : s:Head(page) + rows + ['</body>', '</html>']
  execute 'silent new' fnameescape((expand('%') ?? 'Untitled') .. (s:Setting('use_xhtml') ? '.xhtml' : '.html'))
  setlocal modifiable
  silent %delete _
  call setline(1, lines)
  let &l:fileencoding = tolower(s:Setting('use_encoding', '') ?? 'utf-8')
endfunction
