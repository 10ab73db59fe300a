" Syntax of C#.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#LikeC('cs')
call denim#syntax#Keywords('cs', #{
      \ Statement: 'break continue goto return yield await lock using checked unchecked get set init',
      \ Conditional: 'if else switch case default when',
      \ Repeat: 'for foreach while do in',
      \ Exception: 'try catch finally throw',
      \ Operator: 'new is as sizeof typeof nameof stackalloc operator',
      \ Structure: 'class struct interface enum record namespace delegate event',
      \ StorageClass: 'public private protected internal static readonly const sealed abstract virtual override
      \ partial async extern unsafe volatile ref out params implicit explicit required',
      \ Type: 'void var bool byte sbyte char decimal double float int uint long ulong short ushort object string dynamic',
      \ Constant: 'null true false this base'})
syntax region csString start=/\$\=@\$\="/ skip=/""/ end=/"/
syntax region csString start=/"""/ end=/"""/
syntax match csPreProc /^\s*#\s*\a.*/
call denim#syntax#Finish('cs', 'cs')
