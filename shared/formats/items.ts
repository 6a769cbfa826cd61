import { type Edit, groupByStep, stepInto } from './edit.ts';

/** How one shape spells the items between its separators. */
export interface ItemSyntax {
  nameOf(item: string): string | undefined;
  /** `item` is null if the container has no item of that name. Returning null removes the item. */
  edit(item: string | null, name: string, edits: Edit[]): string | null;
}

/** Edits the items of a JSON object or array, which must be valid. */
export function editJsonItems(json: string, edits: Edit[], syntax: ItemSyntax): string {
  return editTrimmed(json, (container) => {
    const inner = editTrimmed(container.slice(1, -1), (items) =>
      editItems(splitAtCommas(items), ',', edits, syntax),
    );
    return container[0] + inner + container.slice(-1);
  });
}

export const SEPARATOR = /[,;&|]/;

/** Edits the items of text such as `a,b` or `a=1;b=0`. */
export function editTextItems(text: string, edits: Edit[], syntax: ItemSyntax): string {
  const separator = text.match(SEPARATOR)?.[0] ?? ',';
  return editTrimmed(text, (items) =>
    editItems(items ? items.split(separator) : [], separator, edits, syntax),
  );
}

export const splitTextItems = (text: string): string[] =>
  text.split(text.match(SEPARATOR)?.[0] ?? ',').map((item) => item.trim());

function editItems(parts: string[], separator: string, edits: Edit[], syntax: ItemSyntax): string {
  const groups = groupByStep(edits);
  const unmet = new Map(groups);
  const kept: string[] = [];
  for (const part of parts) {
    const item = part.trim();
    const name = syntax.nameOf(item) as string;
    const group = groups.get(name);
    const next = group ? syntax.edit(item, name, stepInto(group)) : item;
    if (next !== null) kept.push(editTrimmed(part, () => next));
    unmet.delete(name);
  }
  const indent = parts.at(-1)?.match(/^\s*/)?.[0] ?? '';
  for (const [name, group] of unmet) {
    const added = syntax.edit(null, name, stepInto(group));
    if (added !== null) kept.push(indent + added);
  }
  return kept.join(separator).trim();
}

function editTrimmed(text: string, edit: (trimmed: string) => string): string {
  const trimmed = text.trim();
  const start = text.length - text.trimStart().length;
  return text.slice(0, start) + edit(trimmed) + text.slice(start + trimmed.length);
}

/** A loop, because a regular expression runs out of stack on megabytes of escapes. */
function splitAtCommas(items: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  let quoted = false;
  for (let index = 0; index < items.length; index++) {
    const char = items[index];
    if (char === '\\') index++;
    else if (char === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') depth--;
    else if (char === ',' && !depth) {
      parts.push(items.slice(start, index));
      start = index + 1;
    }
  }
  return items ? [...parts, items.slice(start)] : parts;
}
