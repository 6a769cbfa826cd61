import { type Addition, addsPair, type Edit } from './edit.ts';
import { isContainer, parse, type Raw } from './json.ts';
import { writeCommaList } from './shapes/comma-list.ts';
import { writeEncoded } from './shapes/encoded.ts';
import { writeMap } from './shapes/map.ts';
import { writeNames } from './shapes/names.ts';
import { writePairs } from './shapes/pairs.ts';
import { indexAt, writePositions } from './shapes/positions.ts';
import { writeRecords } from './shapes/records.ts';

const MAP_START = /^\s*\{/;
const RECORDS_START = /^\s*\[\s*\{/;

/** Makes all the edits to valid JSON in one pass, and changes no other byte. */
export function patch(raw: Raw, edits: Edit[]): Raw {
  let value = raw;
  for (const edit of edits) if (!edit.path.length) value = edit.update(value);
  const inner = edits.filter((edit) => edit.path.length);
  if (!value || !inner.length) return value;
  if (value[0] === '"') return writeEncoded(value, (text) => patchText(text, inner));
  if (MAP_START.test(value)) return writeMap(value, inner, patch);
  if (!isContainer(value)) return value;
  if (inner.some(({ path }) => indexAt(path[0]))) return writePositions(value, inner, patch);
  const holdsRecords = RECORDS_START.test(value) || inner.some((edit) => edit.path.length > 1);
  return (holdsRecords ? writeRecords : writeNames)(value, inner, patch);
}

function patchText(text: string, edits: Edit[]): string {
  if (isContainer(text)) return parse(text) ? (patch(text, edits) as string) : text;
  return (
    text.includes('=') || (!text && edits.some(({ isPair }) => isPair))
      ? writePairs
      : writeCommaList
  )(text, edits, patch);
}

/** The exact text of the value at each path. */
export function readValues(raw: Raw, places: (Pick<Edit, 'path'> & Partial<Addition>)[]): Raw[] {
  const values: Raw[] = places.map(() => null);
  const reads = places.map((place, index) => ({
    path: place.path,
    isPair: addsPair(place),
    update(current: Raw): Raw {
      values[index] = current;
      return current;
    },
  }));
  patch(raw, reads);
  return values;
}
