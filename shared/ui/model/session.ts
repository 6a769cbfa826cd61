import { IS_COMPACT } from '../../formats/compact.ts';
import { messageOf } from '../../formats/errors.ts';
import type { Raw } from '../../formats/json.ts';
import type { Row } from '../../places/model.ts';
import type { SourceKind } from '../../sources/kind.ts';
import type { Load } from '../../store/snapshot.ts';
import type { Port } from '../port.ts';
import { Edits } from './edits.ts';
import { type Arrange, ListView } from './list-view.ts';
import { type Joiner, PageModel } from './page-model.ts';
import type { Explain } from './reasons.ts';
import { plural } from './wording.ts';

export interface SessionOptions {
  sources: SourceKind[];
  explain: Explain;
  /** Whether to mask a value that is no switch. */
  isSecret(row: Row, value: Raw): boolean;
  /** Adds to the error for text that is not JSON. */
  whereJsonBreaks?(text: string): string;
  joiner?: Joiner;
  arrange?: Arrange;
}

/** The parts of the open interface, and the line that tells the tester how their last action went. */
export class Session {
  readonly page: PageModel;
  readonly edits: Edits;
  readonly list: ListView;
  message = '';
  isError = false;

  constructor(
    port: Port,
    readonly options: SessionOptions,
    readonly draw: () => void,
    /** Where the interface is shown, which may not be where its code runs. */
    readonly win: Window,
  ) {
    this.page = new PageModel(port, options.sources, options.joiner);
    this.edits = new Edits(this.page);
    this.list = new ListView(this.page, this.edits, options.arrange);
  }

  /** Runs what the tester asked for, shows any error that it throws, and draws the result. */
  act = async (action: () => unknown): Promise<void> => {
    this.say('');
    try {
      const pending = action();
      // Not `instanceof Promise`, since the page may have replaced `Promise` with a library's.
      if (Object(pending).then) await pending;
    } catch (error) {
      this.say(messageOf(error), { isError: true });
    }
    this.draw();
  };

  say = (message: string, { isError = false } = {}): void => {
    this.message = message;
    this.isError = isError;
  };

  get pillText(): string {
    const { size } = this.edits.staged;
    const { applied, snapshot } = this.page;
    const overrides = `Flags: ${plural(applied.size, 'override')}`;
    if (IS_COMPACT) return size ? `${overrides}, ${size} staged` : overrides;
    const paused = snapshot.shelves.paused?.[0]?.overrides.length;
    const more = [
      paused && `${paused} paused`,
      size && `${size} staged`,
      snapshot.strays?.length && 'a warning',
    ].filter(Boolean);
    return [overrides, ...more].join(', ');
  }

  /** Also clears any link that brought the edits. */
  discard = async (): Promise<void> => {
    this.edits.discard();
    if (this.page.snapshot.link !== undefined) await this.page.change({ clearLink: true });
  };

  resetAll = (): Promise<void> => {
    this.list.onlyOverridden = false;
    const undoable = this.page.applied.size > 0;
    return this.edits.replace([], { undoable, clearLink: true, isResetAll: true });
  };

  apply = async (load?: Load): Promise<void> => {
    const { edits, page } = this;
    const mayLinger = !load && [...edits.staged.keys()].some((id) => page.applied.has(id));
    const count = await edits.apply(load);
    const caution = mayLinger ? ' Reload, or the app may save the old value as its own.' : '';
    if (count && !edits.staged.size) this.say(`Applied ${plural(count, 'change')}.${caution}`);
  };
}
