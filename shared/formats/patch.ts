import { type Container, containerOf, type Edit, fitsContainer, type ValuePath } from './edit.ts';
import { splitTextItems } from './items.ts';
import { isContainer, parse, type Raw, toText } from './json.ts';
import { writeEncoded } from './shapes/encoded.ts';
import { followIds, isIdStep } from './shapes/ids.ts';
import { writeMap } from './shapes/map.ts';
import { isName, writeCommaList, writeNames } from './shapes/names.ts';
import { isPair, writePairs } from './shapes/pairs.ts';
import { indexAt, writePositions } from './shapes/positions.ts';
import { writeRecords } from './shapes/records.ts';

const MAP_START = /^\s*\{/;

/** Makes all the edits to valid JSON in one pass, and changes no other byte. */
export function patch(raw: Raw, all: Edit[]): Raw {
  const edits = all.some(({ path }) => isIdStep(path[0])) ? followIds(parse(raw), all) : all;
  let value = raw;
  for (const edit of edits) if (!edit.path.length) value = edit.update(value);
  const inner = edits.filter((edit) => edit.path.length);
  if (!value || !inner.length) return value;
  if (value[0] === '"') return writeEncoded(value, (text) => patchText(text, inner));
  const container = containerIn(value);
  const suited = inner.filter((edit) => fitsContainer(container, edit));
  if (!container || !suited.length) return value;
  if (container === 'map') return writeMap(value, suited, patch);
  if (suited.some(({ path }) => indexAt(path[0]))) return writePositions(value, suited, patch);
  const holdsRecords =
    MAP_START.test(value.trim().slice(1)) || suited.some(({ path }) => path.length > 1);
  return (holdsRecords ? writeRecords : writeNames)(value, suited, patch);
}

function patchText(text: string, edits: Edit[]): string {
  if (isContainer(text)) return parse(text) ? (patch(text, edits) ?? text) : text;
  // Empty text does not show whether it is a list or pairs.
  const blankAs = edits.some(({ container }) => container === 'pairs') ? 'pairs' : 'list';
  const container = text.trim() ? containerOfText(text) : blankAs;
  const suited = edits.filter((edit) => fitsContainer(container, edit));
  if (!container || !suited.length) return text;
  return (container === 'pairs' ? writePairs : writeCommaList)(text, suited, patch);
}

function containerOfText(text: string): Container | undefined {
  const items = splitTextItems(text).filter(Boolean);
  if (!items.length) return undefined;
  if (items.every(isPair)) return 'pairs';
  return items.every(isName) ? 'list' : undefined;
}

/** Undefined for a value that no reader would take flags from. */
export function containerIn(raw: Raw): Container | undefined {
  if (!raw) return undefined;
  if (isContainer(raw)) return MAP_START.test(raw) ? 'map' : 'array';
  if (raw[0] !== '"') return undefined;
  const text = toText(raw);
  return isContainer(text) ? containerIn(text) : containerOfText(text);
}

/** The exact text of the value at each path. */
export function readValues(raw: Raw, valuePaths: ValuePath[]): Raw[] {
  const values: Raw[] = valuePaths.map(() => null);
  const reads = valuePaths.map((valuePath, index) => ({
    path: valuePath.path,
    container: containerOf(valuePath),
    update(current: Raw): Raw {
      values[index] = current;
      return current;
    },
  }));
  patch(raw, reads);
  return values;
}
