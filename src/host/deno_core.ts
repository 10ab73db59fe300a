/** Shortcuts inside Deno. They are no public interface, so each has a slower stand-in for where it is missing. */
export interface DenoCore {
  decode?(bytes: Uint8Array): string;
  /** One char for each byte. */
  encodeBinaryString?(bytes: Uint8Array): string;
  /** Like `eval`, but through the code cache. */
  evalContext?(source: string, specifier: string): [result: unknown, error: unknown];
}

export function denoCore(): DenoCore {
  const namespace = Deno as unknown as Record<symbol, { core?: DenoCore } | undefined> & { internal: symbol };
  return namespace[namespace.internal]?.core ?? {};
}
