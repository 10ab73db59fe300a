" Syntax of C++.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/c.vim
call denim#syntax#Keywords('cpp', #{
      \ Statement: 'new delete this friend using public protected private co_await co_return co_yield requires',
      \ Exception: 'try catch throw noexcept',
      \ Operator: 'operator typeid decltype and or not xor const_cast static_cast dynamic_cast reinterpret_cast',
      \ Structure: 'class typename template namespace concept',
      \ StorageClass: 'virtual explicit export override final mutable constexpr consteval constinit thread_local',
      \ Type: 'char8_t char16_t char32_t nullptr_t',
      \ Constant: 'nullptr __cplusplus'})
syntax region cppString start=/\<\%(u8\|[uUL]\)\=R"\z([^ ()\\]*\)(/ end=/)\z1"/
syntax match cppNumber /\<\d\+\%('\w\+\)\+/
call denim#syntax#Finish('cpp', 'cpp')
