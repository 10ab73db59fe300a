/** Files as other programs save them. */
import type { Cases } from "../harness/case.ts";

const reading = (hex: string, settings = "fileformats&") => ({
  script: `set ${settings} | call writefile(0z${hex}, 'file') | silent edit file`,
  values: ["[&fenc, &ff, &bomb, &eol, &ro]", "map(getline(1, '$'), 'str2list(v:val)')"],
});

export const cases: Cases = {
  "UTF-8 with a byte order mark and CRLF": reading("EFBBBFC3A90D0A610D0A"),
  "UTF-16 as Notepad saves it": reading("FFFEE9000D000A003DD800DE"),
  "big-endian UTF-16": reading("FEFF00E9000A"),
  "UTF-32": reading("FFFE0000E90000000A000000"),
  "Latin-1": reading("636166E90A"),
  "a mark before bytes that are not UTF-8": reading("EFBBBFE90A"),
  "Windows-1252": reading("8093610A", "fencs=utf-8,cp1252"),
  "Shift-JIS": reading("93FA967B0D0A", "fencs=utf-8,euc-jp,cp932"),
  "EUC-JP": reading("C6FCCBDC0A", "fencs=utf-8,euc-jp,cp932"),
  "GBK": reading("D6D0CEC40A", "fencs=utf-8,gbk"),
  "Big5": reading("A4A4A4E50A", "fencs=utf-8,big5"),
  "mixed line endings": reading("610D0A620A"),
  "old Mac line endings": reading("610D620D", "ffs=unix,dos,mac"),
  "a DOS file that ends in CTRL-Z": reading("610D0A1A"),
  "UTF-8 that is cut in its last character": { ...reading("C3A90AE697"), values: ["[&fenc, &ro, getline(1)]"] },
};
