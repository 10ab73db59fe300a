/** Large libraries that most sessions never need. The build swaps this module for one that unpacks each on first use. */
import xterm from "@xterm/headless";
import iconv from "iconv-lite";

export function loadTerminalEmulator(): typeof xterm {
  return xterm;
}

export function loadEncodings(): typeof iconv {
  return iconv;
}
