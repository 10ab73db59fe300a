/** 'arabicshape': gives Arabic letters the forms that join them to their neighbours. */
import { decodeUtf8, encodeUtf8 } from "../text/bytes.ts";
import type { Grid } from "../tty/grid.ts";

/** Unicode lists a letter's forms in this order. One with only the first two does not join the next letter. */
const [ISOLATED, FINAL, INITIAL, MEDIAL] = [0, 1, 2, 3];
const FORM_BLOCKS = [[0xfe80, 0xfef4], [0xfb50, 0xfbb1], [0xfbfc, 0xfbff]];
const TATWEEL = "\u0640";

let formsByLetter: Map<string, string[]> | undefined;

function listForms(): Map<string, string[]> {
  const forms = new Map([[TATWEEL, Array<string>(4).fill(TATWEEL)]]);
  for (const [first, last] of FORM_BLOCKS) {
    for (let code = first; code <= last; code++) {
      const form = String.fromCharCode(code);
      const letter = form.normalize("NFKC");
      forms.set(letter, [...forms.get(letter) ?? [], form]);
    }
  }
  return forms;
}

/** The cells are still in the order of reading. */
export function shapeArabic({ glyphs, glyphTable, columns }: Grid): void {
  const forms = formsByLetter ??= listForms();
  const textAt = (index: number) => glyphs[index] < 0x600 ? "" : decodeUtf8(glyphTable.text(glyphs[index]));
  let joinsPrevious = false;
  for (let index = 0; index < glyphs.length; index++) {
    const text = textAt(index);
    const own = forms.get(text[0]);
    const isLast = (index + 1) % columns === 0;
    const joinsNext = own?.[INITIAL] !== undefined && !isLast && forms.get(textAt(index + 1)[0])?.[FINAL] !== undefined;
    const form = joinsPrevious ? (joinsNext ? MEDIAL : FINAL) : joinsNext ? INITIAL : ISOLATED;
    if (own) glyphs[index] = glyphTable.intern(encodeUtf8(own[form] + text.slice(1)));
    joinsPrevious = joinsNext;
  }
}
