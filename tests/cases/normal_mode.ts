import type { Cases } from "../harness/case.ts";

const PROSE = "One two.  Three (four ‸five) six! Seven\neight nine.\n\n  ten \"el even\" 'x'\n\n\nend";
const CODE = "int f(a, b) {\n\tif (a[1] == ')') {\n\t\tg(‸a, \"(\", b);\n\t}\n}\n#if A\n/* c */\n#else\n#endif";
const BLOCK = "a‸bc\tdef\n日本語 x\n\nab\nlonger line here";
const TAGS = '<div id="a">\n  <b>bo‸ld</b> <br/> <i></i>\n</div>';
const NUMBERS = "‸x 0x0f 007 -3 0b11\n9 a\n0XfF 99";
const COMMENT =
  "/* ‸one two three four five six\n * seven eight\n */\n// a b c d e f g h i j k l m\n1. item that is quite long\n2. b";
const MARKS = ['getpos("\'[")', 'getpos("\']")', '@"', "getregtype()"];

/** One case for each sequence of keys, all on the same text. An option setting may come first, before a colon. */
function each(topic: string, given: string, sequences: string, values: string[] = ['@"', "getregtype()"]): Cases {
  return Object.fromEntries(
    sequences.trim().split(/\s+/).map((sequence) => {
      const keys = sequence.replace(/^(\w+(?:[-+]?=[^:]*)?):(?=.)/, ":set $1<CR>");
      return [`${topic}: ${sequence}`, { given, keys, values }];
    }),
  );
}

export const cases: Cases = {
  ...each(
    "words",
    PROSE,
    `dw d5w d2e db dge d9b cwX<Esc> c3WX<Esc> $dw G$dw diw daw d3aw d4iw $daw jjdiw jjdaw viwiwd vbiwd vawawd
    dtx dfx;. 2dFe ww=h,l:0dh ww=h,l:$d2l ww=h,l:j0dh dg_ d2$ sel=exclusive:ved sel=exclusive:viwd dvw dVw d<C-V>j`,
  ),
  ...each(
    "sentences",
    PROSE,
    `d) d( d2) d3) d5) 2(x dis das d2as d3is visisd vasasd vhisd vhasd G(x jjdis jjdas fSdas f!ldis f!ldas
    d} d{ d2} d3} dip dap d2ap d2ip jjdap Gdap vipipd Vapd jjjVkipd Gd{ Gd}`,
  ),
  ...each("quotes", PROSE, `3jdi" 3jda" 3j0d2i" 3j0vi"i"d 3j$da' 3j0f"di" 3j0fevlli"d sel=exclusive:3j0va"d di"`),
  ...each(
    "brackets",
    CODE,
    `di( da( di{ da{ d2i{ ci{X<Esc> vi{d vi{i{d va(a{d vi(i(d 0di( d% k0%x k$%x gg%%x [{x 2[{x ]}x [(x ])x
    6Gd% 9G%x 7G0%x 7G[#x 7G]#x ]]x [[x ][x ]mx [mx ]Mx yi{P >i{ kdi[`,
  ),
  ...each("tags", TAGS, `dit dat d2it d2at vitd vititd vitatatd $hhcitX<Esc> 0dit ggdat Gdit`),
  ...each(
    "blocks",
    BLOCK,
    `<C-V>Gld <C-V>jlly$p <C-V>G$yP <C-V>G$AX<Esc> <C-V>GllAX<Esc> <C-V>GllIX<Esc> <C-V>GllcX<Esc> <C-V>Gllr-
    <C-V>Gllr本 <C-V>Gll> lll<C-V>G<lt> <C-V>jlU <C-V>jlyG2p <C-V>jld. <C-V>jlOd <C-V>GDu <C-V>jlr<CR> yl<C-V>Gp yy<C-V>jp <C-V>jyVp
    ve=all:$5lix<Esc> ve=all:llllx ve=all:llllrX ve=all:$3lv2ly0P ve=block:<C-V>3j5ld ve=block:<C-V>3j5lyP ve=block:<C-V>3j5lAX<Esc>
    vAX<Esc> v$AX<Esc> vjAX<Esc> VjjAX<Esc> vjIX<Esc> vlyjVp yyvlp vjyGvlP vld1vd vjJ Vjd. ghX<Esc> gHX<Esc> vl<Esc>Ggvd`,
  ),
  ...each(
    "marks after",
    PROSE,
    `yw yj yb ye dw dd J 3J yyp ywP vjyp >j gUw g~j ~ 3rx <C-V>jyp gqq yy]p yygp ywgP :m$<CR> :t0<CR>`,
    MARKS,
  ),
  ...each(
    "numbers",
    NUMBERS,
    `<C-A> 16<C-X> fx;<C-A> 2W<C-A> 3W5<C-A> $<C-A> j10<C-X> G<C-A> VG<C-A> VGg<C-A> nf=alpha:<C-A> nf=unsigned:3W<C-A> G$v<C-A>.`,
  ),
  ...each(
    "formatting",
    COMMENT,
    `tw=16:gqG tw=16:gwG tw=16:gqj fo+=n:Ggqk fo+=j:J fo+=j:3J fo+=2:gqG :set<Space>tw=14<Space>fo+=n<Space>ai<CR>Ggqk
    :%center<Space>40<CR> :%right<Space>40<CR> :%left<Space>3<CR> :%><CR>:retab<Space>4<CR> :2,3j!<CR> :1,2>><CR>`,
  ),
  ...each(
    "undo",
    PROSE,
    `xxuu dwjddu ddpuu<C-R> oX<Esc>u xjxU xxUU xuiY<Esc>g- xuiY<Esc>g-g-g+ :g/e/d<CR>u ggdGu Ju >Gu :m0<CR>u xxx:undo<Space>1<CR>
    maddu'ax xGxggg;x G<C-O>x G<C-O><Tab>x`,
  ),
  ...each(
    "registers",
    PROSE,
    `"ayw"Ayy"ap dddd"2p dddd"1pu. dw"-P "_dwp qaxlq2@a qaxq@a@@ "=1+1<CR>p iab<Esc>".p d/six<CR>"1p yw3p 3x2.`,
  ),
};
