import { isSameData } from '../../formats/json.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import type { SourceKind } from '../../sources/kind.ts';
import { kindOf } from '../../sources/kinds.ts';
import { NO_HOOK } from '../../sources/reasons.ts';
import type { Change, Load, Page } from '../../store/page.ts';
import type { Port } from '../port.ts';
import { Catalog } from './catalog.ts';
import { type Applied, checkOverrides } from './status.ts';

type Listener = (previous: Page | undefined) => void;

/** The page as it was last read, and the way to change it. */
export class Survey {
  declare page: Page;
  declare catalog: Catalog;
  declare applied: Map<string, Applied>;
  frame = 0;
  #listeners: Listener[] = [];

  constructor(
    private readonly port: Port,
    readonly kinds: SourceKind[],
  ) {}

  /** Hears of each reading that differs from the one before. */
  onChange(listener: Listener): void {
    this.#listeners.push(listener);
  }

  async refresh(): Promise<void> {
    const page = await this.port.read(this.frame);
    const previous: Page | undefined = this.page;
    if (isSameData(page, previous)) return;
    if (page.origin !== previous?.origin) this.frame = 0;
    this.page = page;
    this.catalog = new Catalog(page, this.kinds);
    this.applied = checkOverrides(page, this.kinds);
    for (const listener of this.#listeners) listener(previous);
  }

  async change(change: Change, load?: Load): Promise<void> {
    try {
      await this.port.apply({ origin: this.page.origin, frame: this.frame }, change, load);
    } finally {
      if (load !== 'reload') await this.refresh();
    }
  }

  kindOf(source: Source): SourceKind | undefined {
    return kindOf(this.kinds, source);
  }

  titleOf(source: Source): string {
    return this.kindOf(source)?.title(nameOf(source)) ?? source;
  }

  /** How to load the page so that these overrides take. */
  loadFor(settings: { source: Source }[], { watch }: { watch: boolean } = this.page.record): Load {
    const { hook } = this.page;
    const lackedHook = [...this.applied.values()].some(({ reason }) => reason === NO_HOOK);
    const needsHook =
      (watch && this.kinds.some(({ needs }) => needs === 'watch')) ||
      settings.some(({ source }) => this.kindOf(source)?.needs || hook === 'tab' || lackedHook);
    return needsHook && !this.port.bringsHook && hook !== 'lasting' ? 'tab' : 'reload';
  }
}
