export {
  codedKeys,
  colorCount,
  isOutputCode,
  keyCode,
  resetTerminalCode,
  setKeyCode,
  setTerminalCode,
  terminalCode,
} from "./codes.ts";
export { receiveBytes } from "./input.ts";
export { invalidateScreen, isMouseEnabled, presentFrame, ringBell, setIcon, setTitle, writeRaw } from "./output.ts";
export {
  describeTerminal,
  measureTerminal,
  startTerminal,
  stopTerminal,
  withCookedInput,
  withCookedTerminal,
} from "./session.ts";
export { didChangeFocus, didChangeTerminalCode, mousePosition, terminalOf } from "./state.ts";
