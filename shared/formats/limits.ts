export const MAX_FLAGS = 50_000;
export const MAX_CHARACTERS = 10_000_000;
export const MAX_DEPTH = 64;

const BEFORE_THOUSANDS = /\B(?=(\d{3})+$)/g;

/** With thousands separators. `toLocaleString` spends a whole frame loading its data. */
export const printCount = (count: number): string => String(count).replace(BEFORE_THOUSANDS, ',');

export function checkLimit(count: number, limit: number, unit: string): void {
  if (count > limit) throw Error(`over the limit of ${printCount(limit)} ${unit}`);
}
