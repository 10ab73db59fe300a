import type { Buffer } from "../../model/buffer.ts";
import { didResetBuffer } from "../../model/buffers/hooks.ts";
import { didChange, didResetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { attachedTo } from "../../model/undo/attached.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { drawing } from "./drawing.ts";
import { followChange } from "./following.ts";
import { propertyFunctions } from "./functions.ts";
import { propertiesOf, typesOf } from "./store.ts";
import { typeFunctions } from "./type_functions.ts";

function dropProperties(_: Editor, buffer: Buffer): void {
  Object.assign(propertiesOf(buffer), { table: undefined, textIds: [] });
}

export const feature: Feature = [
  typeFunctions,
  propertyFunctions,
  drawing,
  provide(attachedTo, (_, buffer, line, count) => propertiesOf(buffer).table?.slice(line, count)),
  listen(didChange, (_, change) => followChange(change)),
  listen(didResetText, dropProperties),
  listen(didResetBuffer, (_, buffer) => typesOf(buffer).clear()),
];
