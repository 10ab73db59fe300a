" Syntax of SQL.

if exists('b:current_syntax')
  finish
endif

syntax case ignore
call denim#syntax#Numbers('sql')
syntax region sqlString start=/\z(['"]\)/ end=/\z1/
call denim#syntax#Comments('sql', '--', '/\*', '\*/')
call denim#syntax#Keywords('sql', #{
      \ Statement: 'select insert update delete create alter drop truncate grant revoke begin commit rollback with explain',
      \ Keyword: 'from where group order by having limit offset into values set as on join inner left right full outer
      \ cross using table view index trigger function returns primary foreign key references unique default check
      \ constraint asc desc returning over partition add column',
      \ Conditional: 'case when then else end if',
      \ Operator: 'and or not in is like between exists all any distinct union intersect except',
      \ Function: 'count sum avg min max coalesce cast',
      \ Type: 'int integer smallint bigint serial decimal numeric real float boolean char varchar text blob date time
      \ timestamp json uuid',
      \ Constant: 'null true false'})
call denim#syntax#Finish('sql', 'sql')
