" Syntax of Swift.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#LikeC('swift', v:true)
call denim#syntax#Keywords('swift', #{
      \ Include: 'import',
      \ Statement: 'break continue fallthrough return defer func let var init deinit subscript await where',
      \ Conditional: 'if else guard switch case default',
      \ Repeat: 'for while repeat in',
      \ Exception: 'do try catch throw throws rethrows',
      \ Operator: 'as is some any',
      \ Structure: 'class struct enum protocol extension actor typealias associatedtype',
      \ StorageClass: 'public private fileprivate internal open static final override mutating lazy weak inout async',
      \ Type: 'Any Void Bool Int UInt Float Double String Character Array Dictionary Set Optional Self',
      \ Constant: 'nil true false self super'})
syntax region swiftString start=/"""/ skip=/\\./ end=/"""/ contains=swiftSpecialChar
syntax match swiftPreProc /[@#]\h\w*/
call denim#syntax#Finish('swift', 'swift')
