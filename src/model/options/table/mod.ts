import { DISPLAY } from "./display.ts";
import { EDITING } from "./editing.ts";
import { FILES } from "./files.ts";
import { HIDDEN } from "./hidden.ts";
import { INDENTING } from "./indenting.ts";
import { LANGUAGE } from "./language.ts";
import { MESSAGES } from "./messages.ts";
import { MOVING } from "./moving.ts";
import { PROGRAMS } from "./programs.ts";
import { SCRIPTS } from "./scripts.ts";
import { SEARCHING } from "./searching.ts";
import { TERMINAL } from "./terminal.ts";
import { WINDOWS } from "./windows.ts";

export const OPTIONS = {
  ...DISPLAY,
  ...EDITING,
  ...FILES,
  ...HIDDEN,
  ...INDENTING,
  ...LANGUAGE,
  ...MESSAGES,
  ...MOVING,
  ...PROGRAMS,
  ...SCRIPTS,
  ...SEARCHING,
  ...TERMINAL,
  ...WINDOWS,
};
