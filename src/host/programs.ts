import type { Bytes } from "../text/bytes.ts";
import type { Host } from "./host.ts";

const WINDOWS_EXTENSIONS = ".com;.exe;.bat;.cmd";

/** The file that running `name` would start: `name` itself if it holds a slash, else the first match in `$PATH`. */
export function findProgram(
  { files, environment, system }: Pick<Host, "files" | "environment" | "system">,
  name: Bytes,
  searchPath: Bytes = environment.get("PATH") ?? "",
): Bytes | undefined {
  if (name === "") return undefined;
  const onWindows = system.platform === "windows";
  const endings = onWindows ? ["", ...(environment.get("PATHEXT") ?? WINDOWS_EXTENSIONS).split(";")] : [""];
  const folders = searchPath === "" ? [] : searchPath.split(onWindows ? ";" : ":");
  const hasFolder = name.includes("/") || (onWindows && name.includes("\\"));
  const candidates = hasFolder ? [name] : folders.map((folder) => `${(folder || ".").replace(/\/$/, "")}/${name}`);
  return candidates.flatMap((path) => endings.map((ending) => path + ending))
    .find((path) => files.canAccess(path, "execute") && files.status(path)?.kind === "file");
}
