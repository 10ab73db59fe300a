import type { Case, Cases } from "../harness/case.ts";

function script(text: TemplateStringsArray): Case {
  return { script: text.raw[0].replace(/^ {4}/gm, "").trim() };
}

/** Runs each line in a `:try` of its own, and shows what it throws. */
function attempts(text: TemplateStringsArray): Case {
  const lines = text.raw[0].trim().split("\n").map((line) => line.trim());
  return { script: lines.map((line) => `try\n${line}\ncatch\necho v:exception\nendtry`).join("\n") };
}

export const cases: Cases = {
  "an error skips the rest of its line and of the outermost block": script`
    let g:seen = ''
    let seen .= 'a' | frob | let seen .= 'b'
    if 1
      while 1
        frob
        let seen .= 'c'
      endwhile
      let seen .= 'd'
    endif
    let g:result = seen . 'e'
    echo result`,
  "a function goes on after an error unless it aborts": script`
    function Careless()
      frob | let g:seen .= 'a'
      return 1
    endfunction
    function Careful() abort
      frob
      return 1
    endfunction
    let seen = ''
    let a = Careless()
    let b = Careful()
    echo seen a b`,
  "finally runs however the block is left": script`
    function F()
      for i in [1, 2, 3]
        try
          if i == 1 | continue | elseif i == 2 | throw 'two' | endif
          return 'returned'
        catch /tw/
          echo v:exception
        finally
          echo 'finally' i
        endtry
      endfor
    endfunction
    echo F()`,
  "errors become exceptions named after their command": attempts`
    frob
    let x = nothing
    call Nothing()
    echoerr 'mine' 1
    execute 'unlet nothing'
    throw 'Vim:x'
    call len(nothing)
    silent! frob
    call interrupt()
    return
    break
    execute 'endif'`,
  "an exception names where it was thrown": script`
    function Inner()
      throw 'x'
    endfunction
    function Outer()

      call Inner()
    endfunction
    try
      call Outer()
    catch
      echo matchstr(v:throwpoint, 'function.*')
    endtry`,
  "let in its forms": attempts`
    let [a, b; c] = [1, 2, 3] | let a += 2 | let b .= 'x' | let c += [4] | echo a b c
    let l = [0, 1, 2] | let l[1:] = [7, 8, 9] | let l[0] -= 1 | echo l
    let l[0:1] = [1]
    let l[0:0] = [1, 2]
    let l[9] = 1
    let [a, b] = [1]
    let [a] = [1, 2]
    let l .= 'a'
    let a.b = 1
    let $DENIM_TEST = 'a' | let $DENIM_TEST .= 'b' | let @a = 'r' | let &ts += 1 | echo $DENIM_TEST @a &ts
    let &ts .= 'a'
    let z = 0z0001 | let z[2] = 9 | let z[0:1] = 0zAABB | echo z
    let f = function('len')
    let v:count = 1
    let v:nothing = 1
    let b:changedtick = 1
    let a l`,
  "heredocs": script`
    let plain =<< END
      a
    \b
    END
    let n = 2
      let trimmed =<< trim eval END
        {n * 2}
          {{x}}
      END
    echo plain trimmed`,
  "locks": attempts`
    let l = [1, [2]] | lockvar l | let l[1][0] = 3 | echo l islocked('l') islocked('l[1][0]')
    let l[0] = 2
    call add(l, 1)
    let l = 1
    unlockvar l | lockvar 0 l | let l[0] = 5 | let l = 2
    const c = [l] | call add(l, 0) | call add(c, 0)
    const c = 1
    unlet c l | echo exists('c')
    unlet v:count`,
  "arguments, defaults and ranges": {
    given: "‸a\nb\nc",
    ...script`
    function F(a, b = a:a * 2, ...)
      echo a:a a:b a:0 a:000 a:firstline a:lastline line('.')
    endfunction
    function R() range
      echo a:firstline a:lastline
    endfunction
    call F(1)
    2,3call F(1, v:none, 5)
    %call R()
    function F`,
  },
  "closures and dictionary functions": script`
    function Counter()
      let n = 0
      function! Next() closure
        let n += 1
        return n
      endfunction
      return funcref('Next')
    endfunction
    let [A, B] = [Counter(), Counter()]
    echo A() A() B()
    let d = {'v': 1}
    function d.get()
      return self.v
    endfunction
    let e = {'v': 2, 'get': d.get}
    let Bound = d.get
    echo d.get() e.get() Bound()`,
  "deferred calls run last, in reverse": script`
    let seen = []
    function F()
      defer add(g:seen, 1)
      defer add(g:seen, 2)
      call add(g:seen, 3)
    endfunction
    call F()
    echo seen`,
  "a loop follows changes to its list": script`
    let l = [1, 2, 3, 4]
    for n in l
      echo n
      if n == 1 | call remove(l, 0, 1) | endif
    endfor
    for [a, b] in [[1, 2]] | echo a b | endfor
    for c in 'aé' | echo c | endfor`,
  "return from inside execute": script`
    function F()
      execute 'return 1'
      return 2
    endfunction
    echo F()`,
  "endless recursion is an error": script`
    function F()
      return F()
    endfunction
    let x = 'execute x'
    for command in ['call F()', x]
      try
        execute command
      catch
        echo v:exception
      endtry
    endfor`,
  "autoload and packages": {
    files: {
      "autoload/lib/text.vim": "let lib#text#name = 'n'\nfunction lib#text#twice(s)\nreturn a:s . a:s\nendfunction\n",
      "pack/a/opt/extra/plugin/extra.vim": "let g:extra = expand('<sfile>:t')\nfinish\nlet g:extra = 0\n",
    },
    script: "set rtp=. packpath=.\necho lib#text#twice(lib#text#name)\npackadd extra\necho extra",
  },
  "the sandbox refuses side effects": attempts`
    sandbox call delete('nothing')
    sandbox let $X = 1
    sandbox echo 1 + 1`,
  "a hot loop gives what a cold one does": script`
    function F()
      let [sum, text, seen, list] = [9007199254740000, '', {}, [0, 0]]
      for i in range(-300, 300)
        if i % 7 == 0 | continue | elseif i > 290 | break | endif
        let sum += i / 3 * i + i % 5
        let text = text[-3:] . i
        let seen[i % 2] = get(seen, i % 2) + 1
        let list[i < 0] -= 1
        if i == 200 | let l:['sum'] += 1 | endif
        if i == 250 | execute 'let text = "x"' | endif
      endfor
      return [sum, text, sort(items(seen)), list]
    endfunction
    echo F()
    let n = 0
    while n < 500 | let n += 1 | endwhile
    echo n`,
  "an error in hot code follows the same rules": script`
    function Careless(n)
      let count_ = 0
      for i in [1, 2]
        if a:n == 90 ? nothing : 1
          let count_ += 1
        endif
        let count_ += a:n == 95 ? len(nothing) : 10
      endfor
      return count_
    endfunction
    let results = []
    for n in range(100)
      silent! call add(results, Careless(n))
    endfor
    echo results[89:96]
    try
      for n in range(300)
        let x = [1][n / 250]
      endfor
    catch
      echo n v:exception matchstr(v:throwpoint, 'line \d*$')
    endtry`,
  "hot code sees a function redefined": script`
    function G()
      return 1
    endfunction
    let sum = 0
    for i in range(300)
      let sum += G()
      if i == 200
        function! G()
          return 100
        endfunction
      endif
    endfor
    echo sum`,
  "breakpoints are listed and deleted": attempts`
    breakadd func 3 F | breakadd func G | breakdel 1 | breaklist
    breakdel func F
    breakadd nothing
    breakdel * | breaklist`,
};
