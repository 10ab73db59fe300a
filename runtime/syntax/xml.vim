" Syntax of XML.

if exists('b:current_syntax')
  finish
endif

syntax spell toplevel
syntax match xmlSpecial /&#\=\w\+;/
syntax region xmlString contained start=/\z(['"]\)/ end=/\z1/ contains=xmlSpecial
syntax match xmlAttribute contained /[[:alpha:]_][[:alnum:]_:.-]*/
syntax region xmlElement matchgroup=xmlTagName start=+</\=[[:alpha:]_][[:alnum:]_:.-]*+ end=+/\=>+
      \ contains=xmlAttribute,xmlString
syntax region xmlInstruction matchgroup=xmlComment start=/<?/ end=/?>/ contains=xmlAttribute,xmlString
syntax region xmlPreProc start=/<!\u/ end=/[>[]/ contains=xmlString
syntax region xmlData matchgroup=xmlPreProc start=/<!\[CDATA\[/ end=/\]\]>/
call denim#syntax#Comments('xml', '', '<!--', '-->')
call denim#syntax#Finish('xml', 'xml', #{TagName: 'Function', Attribute: 'Type', Data: 'String'})
