" Syntax of C.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#LikeC('c')
call denim#syntax#Keywords('c', #{
      \ Statement: 'break continue goto return asm',
      \ Label: 'case default',
      \ Conditional: 'if else switch',
      \ Repeat: 'for while do',
      \ Operator: 'sizeof typeof alignof _Alignof _Generic _Static_assert static_assert',
      \ Structure: 'struct union enum typedef',
      \ StorageClass: 'static extern auto register const volatile inline restrict _Atomic _Noreturn _Thread_local',
      \ Type: 'void char short int long float double signed unsigned bool _Bool FILE va_list size_t ssize_t off_t
      \ ptrdiff_t wchar_t time_t intptr_t uintptr_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t',
      \ Constant: 'NULL EOF true false stdin stdout stderr errno __FILE__ __LINE__ __func__ EXIT_SUCCESS EXIT_FAILURE'})
syntax cluster cInString contains=cFormat
syntax match cFormat contained /%[-+ #0*.0-9$]*\%(hh\|ll\|[hlLzjt]\)\=[diuoxXfFeEgGaAcspn%]/
syntax cluster cInDirective contains=cComment,cBlockComment,cString,cCharacter,cNumber,cFloat
syntax region cPreProc start=/^\s*#/ skip=/\\$/ end=/$/ contains=@cInDirective
syntax region cPreCondit start=/^\s*#\s*\%(if\|el\|endif\)/ skip=/\\$/ end=/$/ contains=@cInDirective
syntax region cMacro start=/^\s*#\s*\%(define\|undef\)\>/ skip=/\\$/ end=/$/
      \ contains=@cInDirective,cType,cStatement,cConditional,cRepeat,cOperator,cStructure,cStorageClass,cConstant
syntax match cInclude /^\s*#\s*include\w*\s*/ nextgroup=cIncluded
syntax match cIncluded contained /<[^>]*>/
syntax region cDisabled start=/^\s*#\s*if\s\+0\s*$/ end=/^\ze\s*#\s*\%(el\|endif\)/ contains=cDisabledInner fold
syntax region cDisabledInner contained start=/\%(^\s*#\s*if\s\+0\s*$\)\@!\&^\s*#\s*if/ end=/^\s*#\s*endif/
      \ contains=cDisabledInner
if &l:foldmethod ==# 'syntax'
  syntax region cBlock start=/{/ end=/}/ transparent fold
endif
call denim#syntax#Finish('c', 'c', #{Format: 'SpecialChar', Included: 'String', Disabled: 'Comment', DisabledInner: 'Comment'})
