/** What Denim knows about terminals. Every one in use speaks ANSI, so there is no terminfo: only the name is read. */
import type { Bytes } from "../text/bytes.ts";

export type TerminalCodes = Record<string, Bytes>;

/** The `t_` options that are sent to the terminal, or describe it. */
export const OUTPUT_CODE_NAMES: string =
  "AB AF AU AL al bc BE BD cd ce Ce cl cm Co CS Cs cs CV da db DL dl ds Ds EC EI " +
  "fs fd fe GP IE IS ke ks le mb md me mr ms nd op RF RB RC RI Ri RK RS RT RV Sb SC se Sf SH SI Si so SR sr ST Te te " +
  "TE ti TI Ts ts u7 ue us Us ut vb ve vi VS vs WP WS XM xn xs ZH ZR 8f 8b 8u";

// deno-fmt-ignore
const ANSI: TerminalCodes = {
  AB: "\x1b[4%p1%dm", AF: "\x1b[3%p1%dm", AL: "\x1b[%p1%dL", al: "\x1b[L", cd: "\x1b[J", ce: "\x1b[K",
  cl: "\x1b[H\x1b[2J", cm: "\x1b[%i%p1%d;%p2%dH", cs: "\x1b[%i%p1%d;%p2%dr", DL: "\x1b[%p1%dM", dl: "\x1b[M", le: "\b",
  mb: "\x1b[5m", md: "\x1b[1m", me: "\x1b[m", mr: "\x1b[7m", ms: "y", nd: "\x1b[C", op: "\x1b[39;49m",
  RI: "\x1b[%p1%dC", se: "\x1b[27m", so: "\x1b[7m", sr: "\x1bM", ue: "\x1b[m", us: "\x1b[4m", xn: "y",
  "8f": "\x1b[38;2;%lu;%lu;%lum", "8b": "\x1b[48;2;%lu;%lu;%lum",
};

// deno-fmt-ignore
const XTERM: TerminalCodes = {
  AU: "\x1b[58;5;%dm", BE: "\x1b[?2004h", BD: "\x1b[?2004l", EC: "\x07", fs: "\x07", fd: "\x1b[?1004l",
  fe: "\x1b[?1004h", GP: "\x1b[13t", IE: "\x07", IS: "\x1b]1;", ke: "\x1b[?1l\x1b>", ks: "\x1b[?1h\x1b=",
  RF: "\x1b]10;?\x07", RB: "\x1b]11;?\x07", RC: "\x1b[?12$p", Ri: "\x1b[23;1t", RS: "\x1bP$q q\x1b\\", RT: "\x1b[23;2t",
  RV: "\x1b[>c", SC: "\x1b]12;", SH: "\x1b[%p1%d q", Si: "\x1b[22;1t", ST: "\x1b[22;2t", Te: "\x1b[29m",
  te: "\x1b[?1049l", ti: "\x1b[?1049h", Ts: "\x1b[9m", ts: "\x1b]2;", u7: "\x1b[6n", ut: "y",
  vb: "\x1b[?5h$<100/>\x1b[?5l", ve: "\x1b[?25h", vi: "\x1b[?25l", VS: "\x1b[?12l", vs: "\x1b[?12h",
  WP: "\x1b[3;%p1%d;%p2%dt", WS: "\x1b[8;%p1%d;%p2%dt", XM: "\x1b[?1006;1000%?%p1%{1}%=%th%el%;", ZH: "\x1b[3m",
  ZR: "\x1b[23m", "8u": "\x1b[58;2;%lu;%lu;%lum",
};

/** By the two bytes that follow 0x80 in the key. `*` stands for a modifier and `@` for a number, where they occur. */
// deno-fmt-ignore
export const KEY_CODES: TerminalCodes = {
  ku: "\x1bO*A", kd: "\x1bO*B", kr: "\x1bO*C", kl: "\x1bO*D", kh: "\x1b[@;*H", "@7": "\x1b[@;*F", "#2": "\x1b[1;2H",
  "#4": "\x1b[1;2D", "%i": "\x1b[1;2C", "*7": "\x1b[1;2F", "%1": "\x1b[28;*~", "&8": "\x1b[26;*~", k1: "\x1b[11;*~",
  k2: "\x1b[12;*~", k3: "\x1b[13;*~", k4: "\x1b[14;*~", k5: "\x1b[15;*~", k6: "\x1b[17;*~", k7: "\x1b[18;*~",
  k8: "\x1b[19;*~", k9: "\x1b[20;*~", "k;": "\x1b[21;*~", F1: "\x1b[23;*~", F2: "\x1b[24;*~", kB: "\x1b[Z",
  kD: "\x1b[3;*~", kI: "\x1b[2;*~", kN: "\x1b[6;*~", kP: "\x1b[5;*~", kb: "\x7f", K1: "\x1b[1;*~", K4: "\x1b[4;*~",
  K6: "\x1bO*k", K7: "\x1bO*m", K8: "\x1bO*o", K9: "\x1bO*j", KA: "\x1bO*M", KB: "\x1bO*n", KC: "\x1bO*p", KD: "\x1bO*q",
  KE: "\x1bO*r", KF: "\x1bO*s", KG: "\x1bO*t", KH: "\x1bO*u", KI: "\x1bO*v", KJ: "\x1bO*w", KK: "\x1bO*x", KL: "\x1bO*y",
  PS: "\x1b[200~", PE: "\x1b[201~",
};

export const KEYBOARD_PROTOCOLS: Readonly<Record<string, TerminalCodes>> = {
  mok2: { TI: "\x1b[>4;2m", TE: "\x1b[>4;m", RK: "\x1b[?4m" },
  kitty: { TI: "\x1b[=1;1u", TE: "\x1b[=0;1u", RK: "\x1b[?u" },
};

export const BUILTIN_TERMINALS: readonly string[] = ["ansi", "vt320", "xterm", "dumb"];

const PLAIN_ANSI = /^(ansi|pcansi|vt\d|dumb|cons25|sun)/;
const MODERN =
  /^(xterm|screen|tmux|rxvt|linux|putty|st\b|gnome|konsole|vte|mlterm|nsterm|iTerm|Eterm|eterm|cygwin|dtterm)/;
const MANY_COLORS = /256|direct|truecolor|kitty|alacritty|foot|wezterm|ghostty|contour|rio|ms-terminal/;

export function isKnownTerminal(name: Bytes): boolean {
  return PLAIN_ANSI.test(name) || MODERN.test(name) || MANY_COLORS.test(name);
}

function colorsOf(name: Bytes): Bytes {
  if (MANY_COLORS.test(name)) return "256";
  return /-(\d+)color/.exec(name)?.[1] ?? (/^(vt\d|dumb|sun)|-m(ono)?$/.test(name) ? "" : "8");
}

export function outputCodesOf(name: Bytes): TerminalCodes {
  const codes = { ...ANSI, ...(PLAIN_ANSI.test(name) ? {} : XTERM), Co: colorsOf(name) };
  // The Linux console shows these as text, and multiplexers need not erase in colour.
  if (name.startsWith("linux")) return { ...codes, RV: "", RB: "", RF: "", ts: "", IS: "", ZH: "", AU: "", "8u": "" };
  return /^(screen|tmux)/.test(name) ? { ...codes, ut: "" } : codes;
}

/** Puts numbers into a code, in the notation of either terminfo or termcap. */
export function withParameters(code: Bytes, ...values: number[]): Bytes {
  let next = 0;
  let offset = 0;
  return code.replace(/%(?:p(\d)%d|l?[ud]|i|%)/g, (item, position) => {
    if (item === "%%") return "%";
    if (item === "%i") offset = 1;
    return item === "%i" ? "" : String((values[position ? position - 1 : next++] ?? 0) + offset);
  });
}
