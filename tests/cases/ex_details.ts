import type { Cases } from "../harness/case.ts";

export const cases: Cases = {
  ":append takes text from its own command": { given: "‸a\nb", script: 'call execute("a\\nx\\ny\\n.")' },
  ":insert takes text after a bar": { given: "‸a", script: 'call execute("i|x")' },
  ":append! types the indent for the user": { given: "‸  a", keys: ":append!<CR>b<CR>.<CR>" },
  "removing line breaks is a join": { given: "‸a\n b\nc\nd", script: "1,2s/\\n//" },
  "a caret after a line number is an anchor": { given: "‸a\na", script: "%s/\\%2l^a/b/" },
  "a limited look behind counts anew in the line before": {
    given: "‸a<yy\nxxxend\na<yy\nxxend",
    script: "call search('\\(<\\_[xy]\\+\\)\\@3<=end')",
  },
  ":global in Ex mode can visit each line": { given: "‸ab\nc\nab", keys: "Qg/a/visual<CR>xQxQvisual<CR>" },
  "a comment may follow :menutranslate": {
    script: 'menutranslate A B " note\nmenu A.x y',
    values: ["menu_info('B').name"],
  },
  ":global without a match is an error in Vim9": { given: "‸a", script: "vim9cmd g/x/d", quiet: true },
  "a binary filter keeps a missing end of line": {
    given: "‸abc",
    script: "set binary\n%!printf xy\nwrite out",
    quiet: true,
    values: ["getfsize('out')"],
  },
};
