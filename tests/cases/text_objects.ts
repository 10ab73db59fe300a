import type { Cases } from "../harness/case.ts";
import { each, PROSE } from "../harness/key_cases.ts";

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
};
