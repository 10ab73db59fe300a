/** The parsers of the commands that are part of the language, by their full names. */
import type { StatementParser } from "../run/statement.ts";
import { parseCall, parseDefer, parseEval } from "./call.ts";
import { parseCatch, parseCondition, parseFor, parseKeyword, parseReturn, parseThrow } from "./control.ts";
import { parseEcho, parseJoined } from "./echo.ts";
import { parseDef, parseDeleteFunction, parseFunction } from "./function.ts";
import { parseLet } from "./let.ts";
import { parseLock, parseUnlet } from "./unlet.ts";

export const STATEMENT_PARSERS: Readonly<Record<string, StatementParser | undefined>> = {
  if: parseCondition,
  elseif: parseCondition,
  while: parseCondition,
  for: parseFor,
  else: parseKeyword,
  endif: parseKeyword,
  endwhile: parseKeyword,
  endfor: parseKeyword,
  break: parseKeyword,
  continue: parseKeyword,
  try: parseKeyword,
  finally: parseKeyword,
  endtry: parseKeyword,
  finish: parseKeyword,
  catch: parseCatch,
  return: parseReturn,
  throw: parseThrow,
  let: parseLet,
  const: parseLet,
  unlet: parseUnlet,
  lockvar: parseLock,
  unlockvar: parseLock,
  call: parseCall,
  defer: parseDefer,
  eval: parseEval,
  echo: parseEcho,
  echon: parseEcho,
  echomsg: parseJoined,
  echoerr: parseJoined,
  echowindow: parseJoined,
  echoconsole: parseJoined,
  execute: parseJoined,
  function: parseFunction,
  delfunction: parseDeleteFunction,
  def: parseDef,
};
