/** The likeliest to have been meant. */
export function nearest(name: string, others: string[]): string | undefined {
  const distances = others.map((other) => ({
    other,
    distance: editDistance(name.toLowerCase(), other.toLowerCase()),
  }));
  return distances.sort((a, b) => a.distance - b.distance)[0]?.other;
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const char of from.split('')) {
    const row = [(above[0] as number) + 1];
    to.split('').forEach((other, index) => {
      const replace = (above[index] as number) + (char === other ? 0 : 1);
      row.push(Math.min(replace, (above[index + 1] as number) + 1, (row[index] as number) + 1));
    });
    above = row;
  }
  return above[to.length] as number;
}

/** The same, but only if a slip of the fingers could have made one of the other. */
export function nearMatch(name: string, others: string[]): string | undefined {
  const other = nearest(
    name,
    others.filter((one) => one !== name),
  );
  const slips = Math.min(Math.floor(name.length / 2), Math.max(2, name.length / 4));
  return other && editDistance(name.toLowerCase(), other.toLowerCase()) <= slips
    ? other
    : undefined;
}
