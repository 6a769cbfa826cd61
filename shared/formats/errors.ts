/** Not by `instanceof`, since the error may be another window's. */
export const messageOf = (error: unknown): string => Object(error).message ?? String(error);

/** For data of unknown form, where one odd part must cost only that part. */
export function tryOrUndefined<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
