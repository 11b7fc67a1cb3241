import type { Key } from "./key.js";
import type { Data, TreeKind } from "./tree.js";

export type Container = TreeKind | "array";

/**
 * Takes what a walk finds, in order. An item of an array has no key. Keys may
 * repeat and groups may be empty or unnamed, which is the writer's to settle.
 */
export interface Writer {
  put(key: Key | undefined, data: Data): void;
  /**
   * Puts a text only if `isInertText` holds for it, which a writer may be able to
   * tell as it copies the text. That saves the walk a search.
   */
  putIfInert(key: Key | undefined, text: string): boolean;
  /** Starts a value whose members follow. */
  open(key: Key | undefined, kind: Container): void;
  close(kind: Container): void;
  mark(): number;
  /** Drops all that was put or opened since the mark. */
  rewind(mark: number): void;
}
