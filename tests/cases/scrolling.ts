import type { Cases } from "../harness/case.ts";

const SETUP =
  "call setline(1, map(range(1, 200), {_, n -> repeat(n .. ' ', n % 7 == 0 ? 50 : 3)})) | new | wincmd p | resize 12";

/** Records the view after each of the commands. */
function views(options: string, commands: string): Cases[string] {
  const steps = commands.split(" ").map((keys) =>
    `exe "normal ${
      keys.replaceAll("<", "\\<")
    }" | echo '${keys}' line('w0') line('w$') line('.') virtcol('.') winline() winsaveview().leftcol`
  );
  return { script: [SETUP, `set ${options}`, ...steps].join("\n") };
}

const JUMPS = "20G 24G 31G 100G 97G 88G 80G G 190G gg";
const LINES = "50G <C-E> 5<C-E> 9<C-E> <C-Y> 7<C-Y> 20<C-Y> G 30<C-E> gg <C-Y>";
const PAGES = "<C-D> <C-D> 3<C-D> <C-U> <C-F> 2<C-F> <C-B> 3<C-B> G <C-U> <C-D> <C-F> <C-B>";
const PLACES = "50G zt zz zb z+ z^ 99z. H M L 3H 2L";

export const cases: Cases = {
  "jumps": views("so=0", JUMPS),
  "jumps with scrolloff": views("so=3", JUMPS),
  "jumps with scrolljump": views("sj=5", "11G j j j j 60G H k k k"),
  "a large scrolloff centres the cursor": views("so=999", "20G j j 100G k G"),
  "by lines": views("so=0", LINES),
  "by lines with scrolloff": views("so=2", LINES),
  "by pages": views("so=0", PAGES),
  "by pages with scrolloff": views("so=2", PAGES),
  "placing the cursor line": views("so=0", PLACES),
  "placing the cursor line with scrolloff": views("so=2", PLACES),
  "by screen rows": views("so=0", "14G5l gj gj gj gk gk g$ gm g0 gj g^ $ gk gk gM"),
  "sideways": views("nowrap", "14G$ 0 100l zh 5zl zH zL zs ze g0 g$"),
  "sideways with sidescroll": views("nowrap ss=1 siso=4", "14G 78l 5l zs ze 70h 9zl"),
};
