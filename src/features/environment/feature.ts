import { Interrupt } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Feature } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { Dict } from "../../script/value.ts";

export const feature: Feature = [
  builtin({
    name: "environ",
    signature: "(): dict<string>",
    help: "All environment variables.",
    run: ({ host }) => new Dict(new Map(host.environment.all())),
  }),
  builtin({
    name: "getenv",
    signature: "(name: string): any",
    help: "The value of an environment variable, or v:null if it is not set.",
    run: ({ host }, [name]) => host.environment.get(toText(name)) ?? null,
  }),
  builtin({
    name: "setenv",
    signature: "(name: string, val: any): void",
    methodBase: 2,
    unsafe: true,
    help: "Set an environment variable, or with v:null remove it.",
    run: ({ host }, [name, value]) => host.environment.set(toText(name), value === null ? undefined : toText(value)),
  }),
  builtin({
    name: "getpid",
    signature: "(): number",
    help: "The id of the editor's process.",
    run: ({ host }) => host.system.processId,
  }),
  builtin({
    name: "hostname",
    signature: "(): string",
    help: "The name of this machine.",
    run: ({ host }) => host.system.hostName(),
  }),
  builtin({
    name: "interrupt",
    signature: "(): void",
    help: "Stop what is running, as CTRL-C does.",
    run: () => {
      throw new Interrupt();
    },
  }),
];
