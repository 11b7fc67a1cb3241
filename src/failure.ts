/**
 * The error that `render` and `generate` throw for a problem that the user can fix,
 * such as an invalid spec. Its message explains the problem.
 */
export class SloggenError extends Error {
  override readonly name: string = "SloggenError";
}

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  ENOENT: "no such file",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file is where a folder should be",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a call failed, in words, with the system's code where there is one. */
export function causeOf(error: unknown): string {
  const code = errorCode(error) ?? "";
  if (Object.hasOwn(CAUSES, code)) return `${String(CAUSES[code])} (${code})`;
  return error instanceof Error ? error.message : String(error);
}
