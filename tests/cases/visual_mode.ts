import type { Cases } from "../harness/case.ts";
import { each } from "../harness/key_cases.ts";

const BLOCK = "a‸bc\tdef\n日本語 x\n\nab\nlonger line here";

export const cases: Cases = {
  "c on a virtual block keeps a tab right after it": { given: "‸0\ta\n1", keys: ":set ve=block<CR><C-V>jcx<Esc>" },
  ...each(
    "blocks",
    BLOCK,
    `<C-V>Gld <C-V>jlly$p <C-V>G$yP <C-V>G$AX<Esc> <C-V>GllAX<Esc> <C-V>GllIX<Esc> <C-V>GllcX<Esc> <C-V>Gllr-
    <C-V>Gllr本 <C-V>Gll> lll<C-V>G<lt> <C-V>jlU <C-V>jlyG2p <C-V>jld. <C-V>jlOd <C-V>GDu <C-V>jlr<CR> yl<C-V>Gp yy<C-V>jp <C-V>jyVp
    ve=all:$5lix<Esc> ve=all:llllx ve=all:llllrX ve=all:$3lv2ly0P ve=block:<C-V>3j5ld ve=block:<C-V>3j5lyP
    vAX<Esc> v$AX<Esc> vjAX<Esc> VjjAX<Esc> vjIX<Esc> vlyjVp yyvlp vjyGvlP vld1vd vjJ Vjd. ghX<Esc> gHX<Esc> vl<Esc>Ggvd`,
  ),
};
