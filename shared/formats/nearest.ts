import { KEY_STEM } from './naming.ts';
import { plainName } from './query.ts';

function nearest(name: string, others: string[]): string | undefined {
  const distances = others.map((other) => ({
    other,
    distance: editDistance(name.toLowerCase(), other.toLowerCase()),
  }));
  return distances.sort((a, b) => a.distance - b.distance)[0]?.other;
}

function editDistance(from: string, to: string): number {
  // One row of the Levenshtein table: from the part of `from` read so far to each non-empty prefix of `to`.
  let above = to.split('').map((_, index) => index + 1);
  from.split('').forEach((char, read) => {
    let [diagonal, left] = [read, read + 1];
    above = above.map((up, index) => {
      left = Math.min(diagonal + (char === to[index] ? 0 : 1), up + 1, left + 1);
      diagonal = up;
      return left;
    });
  });
  return above.at(-1) ?? from.length;
}

/** The name that was probably meant: one that is a typo away, or that only adds a prefix such as `FEATURE_`. */
export function nearMatch(name: string, others: string[]): string | undefined {
  const prefixed = others.find(
    (one) => KEY_STEM.test(one) && plainName(one.replace(KEY_STEM, '')) === plainName(name),
  );
  if (prefixed) return prefixed;
  const other = nearest(
    name,
    others.filter((one) => one !== name),
  );
  const slips = Math.min(Math.floor(name.length / 2), Math.max(2, name.length / 4));
  return other && editDistance(name.toLowerCase(), other.toLowerCase()) <= slips
    ? other
    : undefined;
}
