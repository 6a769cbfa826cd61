/** What an import tells the tester about the parts of a file that it passed over. */

const MAX_REMARKS = 10;
const MAX_SHOWN_NAME = 80;

/** A named item of a file or a link. Only `.env` lines and other tools' JSON have line numbers. */
export interface Named {
  name: string;
  line?: number;
}

export const shorten = (name: string): string =>
  name.length > MAX_SHOWN_NAME ? `${name.slice(0, MAX_SHOWN_NAME)}…` : name;

export const remarkOn = ({ name, line }: Named, remark: string): string =>
  `${line ? `Line ${line}, ` : ''}${shorten(name)}: ${remark}`;

/** Keeps the last item with each key, and remarks on the others. */
export function withoutRepeats<T extends Named>(
  items: T[],
  keyOf: (item: T) => string,
  remarks: string[],
): T[] {
  const latest = new Map<string, T>();
  for (const item of items) {
    const key = keyOf(item);
    const earlier = latest.get(key);
    if (earlier) {
      const where = item.line ? ` on line ${item.line}` : '';
      remarks.push(remarkOn(earlier, `Repeated${where}; the last value counts.`));
    }
    latest.set(key, item);
  }
  return [...latest.values()];
}

export function printRemarks(remarks: string[]): string {
  const shown = [...new Set(remarks.slice(0, MAX_REMARKS))].join(' ');
  const rest = remarks.length - MAX_REMARKS;
  return rest > 0 ? `${shown} And ${rest} more.` : shown;
}

export function checkNotEmpty(found: unknown[], remarks: string[]): void {
  if (!found.length) throw Error(`There are no flags in that. ${printRemarks(remarks)}`.trim());
}
