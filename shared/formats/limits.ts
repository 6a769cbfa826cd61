export const MAX_FLAGS = 50_000;
export const MAX_CHARACTERS = 10_000_000;
export const MAX_DEPTH = 64;

export function checkLimit(count: number, limit: number, unit: string): void {
  if (count > limit) throw Error(`over the limit of ${limit.toLocaleString('en')} ${unit}`);
}
