import { IS_COMPACT } from '../../formats/compact.ts';
import { isSameData, type Raw } from '../../formats/json.ts';
import { inAllPlaces, type Override } from '../../formats/override.ts';
import { isSource, nameOf, type Source } from '../../formats/source.ts';
import type { Row, Ticks } from '../../places/model.ts';
import type { spread } from '../../places/ticks.ts';
import { kindOf, type SourceKind } from '../../sources/kind.ts';
import { cameFirst } from '../../sources/reasons.ts';
import type { Change, Load, Query, Snapshot } from '../../store/snapshot.ts';
import type { Port } from '../port.ts';
import { Catalog, type Join } from './catalog.ts';
import type { checkFlags } from './flag-status.ts';
import { type CheckedOverride, checkOverrides, lacksGuard } from './status.ts';

type Listener = (previous: Snapshot | undefined) => void;

/** Joins a flag's several places into one row and one override. With no joiner, each place gets its own row. */
export interface Joiner {
  join: Join;
  checkFlags: typeof checkFlags;
  spread: typeof spread;
}

/** The page as it was last read, and the way to change it. */
export class PageModel {
  declare snapshot: Snapshot;
  declare catalog: Catalog;
  /** `checks` has the status of each overridden place; `applied` has one status for each flag, over all its places. */
  declare checks: Map<string, CheckedOverride>;
  declare applied: Map<string, CheckedOverride>;
  /** The frame to read, if the page has it. */
  frame = '';
  query?: Query;
  #listeners: Listener[] = [];

  constructor(
    readonly port: Port,
    readonly kinds: SourceKind[],
    readonly joiner?: Joiner,
  ) {}

  /** The listener is called for each snapshot that differs from the last. */
  onChange(listener: Listener): void {
    this.#listeners.push(listener);
  }

  async refresh(): Promise<void> {
    const snapshot = await this.port.read(this.frame, this.query);
    const previous: Snapshot | undefined = this.snapshot;
    if (isSameData(snapshot, previous)) return;
    this.snapshot = snapshot;
    const { kinds, joiner } = this;
    this.checks = checkOverrides(snapshot, kinds);
    this.catalog = new Catalog(snapshot, kinds, joiner?.join);
    this.applied =
      (!IS_COMPACT && joiner?.checkFlags(this.catalog.overridden, this.checks)) || this.checks;
    for (const listener of this.#listeners) listener(previous);
  }

  async change(change: Change, load?: Load): Promise<void> {
    try {
      await this.port.apply(
        { origin: this.snapshot.origin, frame: this.snapshot.frame },
        change,
        load,
      );
    } finally {
      if (load !== 'reload') await this.refresh();
    }
  }

  /** The override that gives a flag this value, by default in the places that its row has ticked. */
  overrideOf(row: Row, value: Raw, ticks?: Ticks): Override {
    const { source, path, parent } = row;
    const override = { source, path, value, parent };
    // Look the row up again, since the flag may have gained a place since it was drawn.
    return (
      (!IS_COMPACT && this.joiner?.spread(this.catalog.rowFor(row), override, ticks)) || override
    );
  }

  kindOf(source: Source): SourceKind | undefined {
    return kindOf(this.kinds, source);
  }

  titleOf(source: Source): string {
    return this.kindOf(source)?.title(nameOf(source)) ?? source;
  }

  /** A section's heading: `about` describes the source in a tester's words, and `title` is its exact name. */
  headingOf(key: string): { about?: string; title: string } {
    const source: Source = isSource(key) ? key : `${key}:`;
    const about = this.kindOf(source)?.about?.(nameOf(source));
    return { about, title: source === key ? this.titleOf(source) : key };
  }

  get lookedIn(): string {
    const names = new Set(this.kinds.flatMap(({ looksIn }) => looksIn ?? []));
    return `Flaglet looked in ${[...names].join(', ')}.`;
  }

  /** Whether a reload is enough for these overrides to take effect, or they need a new tab with the hook. */
  loadFor(overrides: Override[], { watch }: { watch: boolean } = this.snapshot.record): Load {
    const { snapshot, kinds } = this;
    const willWatch = !IS_COMPACT && (watch || overrides.some(({ isEverywhere }) => isEverywhere));
    const watched = willWatch ? kinds.filter(({ needs }) => needs === 'watch') : [];
    const lackedHook =
      snapshot.hook === 'tab' ||
      [...this.applied.values()].some(({ reason }) => reason === 'no hook');
    const hooked = inAllPlaces(overrides)
      .map(({ source }) => this.kindOf(source))
      .filter((kind) => kind?.needs || lackedHook);
    const isCovered = (kind?: SourceKind): boolean =>
      this.port.bringsHook || (this.hasLastingHook && !lacksGuard(snapshot, kind));
    return snapshot.firstTab === 'refused' || [...watched, ...hooked].every(isCovered)
      ? 'reload'
      : 'tab';
  }

  get hasLastingHook(): boolean {
    return (
      this.port.bringsHook || this.snapshot.hook === 'lasting' || this.snapshot.firstTab === 'held'
    );
  }
}

/** Whether this load's responses are watched. `record.watch` alone may be left from a visit that had a hook. */
export function isWatched({ snapshot, kinds }: PageModel): boolean {
  const hasGuards = kinds.every((kind) => kind.needs !== 'watch' || !lacksGuard(snapshot, kind));
  return snapshot.record.watch && cameFirst(snapshot.hook) && hasGuards;
}
