/** The panel outlives a reload, and must not go blank while the page is away or has no flags yet. */

import { parseRecord } from '../shared/formats/stored/record.ts';
import type { Reading } from '../shared/sources/kind.ts';
import type { Snapshot } from '../shared/store/snapshot.ts';
import type { Port } from '../shared/ui/port.ts';

/** How long a page may be away, and how long after its parsing it may take to fetch its flags. */
const GRACE_MS = 2000;

export const CLOSED_PAGE: Snapshot = {
  isClosed: true,
  origin: '',
  url: '',
  loadedAt: 0,
  frame: '',
  frames: [''],
  record: parseRecord(null),
  readings: [],
  suggestions: [],
  shelves: {},
  problems: [],
};

const hasContent = ({ own, seen }: Reading): boolean => !!(own ?? seen);

/** Adds the last load's sources that have not arrived yet. With `loadedAt: 0`, no override counts as in effect. */
function withLastFlags(snapshot: Snapshot, last: Snapshot): Snapshot {
  const arrived = snapshot.readings.filter(hasContent).map(({ source }) => source);
  const late = last.readings.filter((one) => hasContent(one) && !arrived.includes(one.source));
  if (!late.length) return snapshot;
  const all = new Map(
    [...last.readings, ...snapshot.readings, ...late].map((one) => [one.source, one]),
  );
  return { ...snapshot, readings: [...all.values()], loadedAt: 0 };
}

/** For one frame. `read` throws between two loads, and for good on the browser's own pages. */
function steadily(read: Port['read'], now: () => number): Port['read'] {
  let shown = CLOSED_PAGE;
  let [loadedAt, graceEnd] = [0, 0];
  let awaySince: number | undefined;

  function steady(snapshot: Snapshot): Snapshot {
    awaySince = undefined;
    if (!snapshot.loadedAt || snapshot.loadedAt !== loadedAt) graceEnd = now() + GRACE_MS;
    loadedAt = snapshot.loadedAt;
    if (snapshot.url !== shown.url || now() >= graceEnd) return snapshot;
    // The frame that was chosen may not be there yet.
    if (shown.frame && snapshot.frame !== shown.frame) return { ...shown, loadedAt: 0 };
    return shown.loadedAt === loadedAt && loadedAt ? snapshot : withLastFlags(snapshot, shown);
  }
  function whileAway(): Snapshot {
    awaySince ??= now();
    return now() < awaySince + GRACE_MS ? { ...shown, loadedAt: 0 } : CLOSED_PAGE;
  }

  return async (frame, query) => {
    shown = await read(frame, query).then(steady, whileAway);
    return shown;
  };
}

export function throughLoads(read: Port['read'], now = Date.now): Port['read'] {
  const readers = new Map<string, Port['read']>();
  return (frame, query) => {
    const reader = readers.get(frame) ?? steadily(read, now);
    readers.set(frame, reader);
    return reader(frame, query);
  };
}
