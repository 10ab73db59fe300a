/** Large libraries that most sessions never need. The build swaps this module for one that unpacks each on first use. */
import xterm from "@xterm/headless";
import * as fflate from "fflate/browser";
import iconv from "iconv-lite";

export function loadTerminalEmulator(): typeof xterm {
  return xterm;
}

export function loadCompression(): typeof fflate {
  return fflate;
}

export function loadEncodings(): typeof iconv {
  return iconv;
}
