/** Not by `instanceof`, since the error may be another window's. */
export const messageOf = (error: unknown): string => Object(error).message ?? String(error);

/** For data of unknown form, where one malformed part must not fail the rest. */
export function tryOrUndefined<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
