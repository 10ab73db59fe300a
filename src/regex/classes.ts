/** The character classes that have names: `\w`, `[:alpha:]` and `[=a=]`. */
import { isLowerCase, isUpperCase } from "../text/unicode.ts";
import type { NamedClass } from "./tree.ts";

/** Each pair of characters in `bounds` is a range. */
function ascii(bounds: string): NamedClass {
  const test = (code: number) => {
    for (let index = 0; index < bounds.length; index += 2) {
      if (code >= bounds.charCodeAt(index) && code <= bounds.charCodeAt(index + 1)) return true;
    }
    return false;
  };
  return { test, wide: "none" };
}

function byOption(test: NamedClass["test"]): NamedClass {
  return { test, wide: "some", usesOptions: true };
}

const POSIX: Readonly<Record<string, NamedClass>> = {
  alnum: ascii("09azAZ"),
  alpha: ascii("azAZ"),
  blank: ascii("  \t\t"),
  cntrl: ascii("\x01\x1f\x7f\x7f"),
  digit: { ...ascii("09"), isDigits: true },
  graph: ascii("!~"),
  lower: { test: isLowerCase, wide: "some" },
  print: byOption((code, classes) => classes.isPrintable(code)),
  punct: ascii("!/:@[`{~"),
  space: ascii("\t\r  "),
  upper: { test: isUpperCase, wide: "some" },
  xdigit: ascii("09afAF"),
  tab: ascii("\t\t"),
  return: ascii("\r\r"),
  backspace: ascii("\b\b"),
  escape: ascii("\x1b\x1b"),
  ident: byOption((code, classes) => classes.isIdentifier(code)),
  keyword: byOption((code, classes) => classes.isKeyword(code)),
  fname: byOption((code, classes) => classes.isFileName(code)),
};

const LETTERS: Readonly<Record<string, NamedClass>> = {
  i: POSIX.ident,
  k: POSIX.keyword,
  f: POSIX.fname,
  p: POSIX.print,
  s: POSIX.blank,
  d: POSIX.digit,
  x: POSIX.xdigit,
  o: ascii("07"),
  w: ascii("09azAZ__"),
  h: ascii("azAZ__"),
  a: POSIX.alpha,
  l: ascii("az"),
  u: ascii("AZ"),
};

export const KEYWORD: NamedClass = POSIX.keyword;

export function posixClass(name: string): NamedClass | undefined {
  return Object.hasOwn(POSIX, name) ? POSIX[name] : undefined;
}

/** The class of `\letter`. A capital is the opposite, except that `\I`, `\K`, `\F` and `\P` only leave out digits. */
export function letterClass(letter: string): NamedClass | undefined {
  if (Object.hasOwn(LETTERS, letter)) return LETTERS[letter];
  const small = letter.toLowerCase();
  if (!Object.hasOwn(LETTERS, small)) return undefined;
  const { test, usesOptions } = LETTERS[small];
  if (usesOptions) return byOption((code, classes) => (code < 48 || code > 57) && test(code, classes));
  return { test: (code, classes) => !test(code, classes), wide: "all" };
}

/** Letters with a stroke, hook or tail, which Unicode does not decompose, after the letter they count as. */
const UNDECOMPOSED = "AȺ BƁɃ CƇȻꞒ DĐƊ EɆ FƑꞘ GƓǤꞠ HĦⱧ IƗ JɈ KƘⱩꝀ LĿŁȽⱠ NꞤ OØƟǾ PƤⱣ QɊ RɌⱤꞦ SⱾꞨ TŦƬƮȾ UɄ VƲ YƳɎ ZƵⱫ " +
  "aᶏẚⱥ bƀɓᵬᶀ cƈȼꞓꞔ dđɗᵭᶁᶑ eɇᶒ fƒᵮᶂꞙ gǥɠᶃꞡ hħⱨꞕ iɨᶖ jɉ kƙᶄⱪꝁ lŀłƚⱡ mᵯ nŉᵰᶇꞥ oøǿɵ pƥᵱᵽᶈ qɋʠ rɍɽᵲᵳᶉꞧ sȿᵴᶊꞩ " +
  "tŧƫƭʈᵵⱦ uʉᵾᶙ vʋᶌ yƴɏ zƶᵶᶎⱬ";

/** The blocks in which accented Latin letters live. */
const ACCENTED_BLOCKS = [[0xc0, 0x233], [0x1e00, 0x1ef9]] as const;

function baseLetter(character: string): string {
  return UNDECOMPOSED.split(" ").find((family) => family.includes(character))?.[0] ?? character.normalize("NFD")[0];
}

/** The code points of `[=x=]`: the same Latin letter with any accent. */
export function equivalents(code: number): number[] {
  const base = code > 0xffff ? "" : baseLetter(String.fromCharCode(code));
  if (!/^[a-z]$/i.test(base)) return [code];
  const family = UNDECOMPOSED.split(" ").find((letters) => letters[0] === base) ?? base;
  const codes = [...family].map((letter) => letter.charCodeAt(0));
  for (const [first, last] of ACCENTED_BLOCKS) {
    for (let other = first; other <= last; other++) {
      if (String.fromCharCode(other).normalize("NFD")[0] === base) codes.push(other);
    }
  }
  return codes;
}
