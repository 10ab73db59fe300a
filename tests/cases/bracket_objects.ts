import type { Cases } from "../harness/case.ts";
import { each } from "../harness/key_cases.ts";

const CODE = "int f(a, b) {\n\tif (a[1] == ')') {\n\t\tg(‸a, \"(\", b);\n\t}\n}\n#if A\n/* c */\n#else\n#endif";
const TAGS = '<div id="a">\n  <b>bo‸ld</b> <br/> <i></i>\n</div>';
const NUMBERS = "‸x 0x0f 007 -3 0b11\n9 a\n0XfF 99";

export const cases: Cases = {
  ...each(
    "brackets",
    CODE,
    `di( da( di{ da{ d2i{ ci{X<Esc> vi{d vi{i{d va(a{d vi(i(d 0di( d% k0%x k$%x gg%%x [{x 2[{x ]}x [(x ])x
    6Gd% 9G%x 7G0%x 7G[#x 7G]#x ]]x [[x ][x ]mx [mx ]Mx yi{P >i{ kdi[`,
  ),
  ...each("tags", TAGS, `dit dat d2it d2at vitd vititd vitatatd $hhcitX<Esc> 0dit ggdat Gdit`),
  ...each(
    "numbers",
    NUMBERS,
    `<C-A> 16<C-X> fx;<C-A> 2W<C-A> 3W5<C-A> $<C-A> j10<C-X> G<C-A> VG<C-A> VGg<C-A> nf=alpha:<C-A> nf=unsigned:3W<C-A>`,
  ),
};
