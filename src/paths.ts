import path from "node:path";

/** What to call a file in a message. */
export type Label = (file: string) => string;

/** With forward slashes on every system. Empty where the two are the same. */
export function relativePath(from: string, to: string): string {
  return path.relative(from, to).replaceAll(path.sep, "/");
}

export function labelFrom(cwd: string): Label {
  return (file) => relativePath(cwd, file) || ".";
}
