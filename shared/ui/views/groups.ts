import type { Row } from '../model/row.ts';

/** For each row, the first part of its name after `prefix`, such as `cart.`, if a neighbour shares that. */
export function groupsOf(rows: Row[], prefix: string): (string | undefined)[] {
  const firsts = rows.map(({ name }) =>
    name.slice(prefix.length, name.indexOf('.', prefix.length) + 1),
  );
  return firsts.map((first, index) =>
    first && (first === firsts[index - 1] || first === firsts[index + 1]) ? first : undefined,
  );
}
