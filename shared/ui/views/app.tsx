import { h, render, type VNode } from 'preact';
import type { MountOptions, Tool, View, WindowControls } from '../edition.ts';
import { handleKey } from '../keyboard.ts';
import { FIRST_TAB } from '../model/wording.ts';
import { Button, IconButton, SessionContext, ToolParts, useSession } from './controls.tsx';
import { FlagList } from './flag-list.tsx';
import { Footer } from './footer.tsx';

const CLOSED = 'Flaglet cannot work on this page. Open the web app that you want to test.';

/** The view of the full edition and the extension, which has places for tools. */
export const fullView: View = (container, session, options) => {
  options.signal.addEventListener('abort', () => render(null, container));
  return () =>
    render(
      <SessionContext.Provider value={session}>
        <App {...options} />
      </SessionContext.Provider>,
      container,
    );
};

function App({ edition, controls }: MountOptions): VNode {
  const session = useSession();
  return (
    <div
      class="flaglet"
      role="dialog"
      aria-label="Flags"
      lang="en"
      // Focusable, so that the shortcuts still work after a click between controls.
      tabIndex={-1}
      data-load={session.page.snapshot.loadedAt}
      onKeyDown={(event) => handleKey(event, session, controls?.close)}
    >
      {controls && <TitleBar controls={controls} />}
      {!controls?.isCollapsed && <Content edition={edition} />}
    </div>
  );
}

function TitleBar({ controls }: { controls: WindowControls }): VNode {
  const { pillText } = useSession();
  const { mover } = controls;
  return controls.isCollapsed ? (
    <div class="pill">
      <Button action={controls.toggle} {...mover?.grip}>
        {pillText}
      </Button>
      <IconButton action={controls.toggle} label="Expand" />
    </div>
  ) : (
    <div class="title">
      <span class="grip draggable" {...mover?.grip}>
        Flags
      </span>
      {mover && (
        <IconButton action={mover.changeSide} label={`Move to the ${mover.otherSide()}`}>
          {mover.otherSide() === 'left' ? '«' : '»'}
        </IconButton>
      )}
      <IconButton action={controls.toggle} label="Collapse">
        -
      </IconButton>
      <IconButton action={controls.close} label="Close">
        ×
      </IconButton>
    </div>
  );
}

function Content({ edition: { tools, name } }: Pick<MountOptions, 'edition'>): VNode {
  const { page, list, act } = useSession();
  const { query, onlyOverridden, isWide } = list;
  const { isClosed } = page.snapshot;
  const drawn = list.drawn();

  function toggleMenu(): void {
    if (isWide) list.isSideOpen = !list.isSideOpen;
    else list.isMenuOpen = !list.isMenuOpen;
  }
  const showsMenu = isWide ? list.isSideOpen : list.isMenuOpen;
  const menu = showsMenu && (
    <div class="body menu">
      <ToolParts tools={tools} part="Menu" />
    </div>
  );

  return (
    <fieldset class="content" role="none" disabled={isClosed}>
      <div class="bar">
        <input
          type="search"
          aria-label="Search flags"
          placeholder="Search flags"
          value={query}
          onInput={({ currentTarget }) =>
            act(() => list.show({ query: currentTarget.value, onlyOverridden }))
          }
        />
        <Button
          action={() => list.show({ query, onlyOverridden: !onlyOverridden })}
          aria-pressed={onlyOverridden}
        >
          Overridden {page.applied.size || ''}
        </Button>
        <Button action={toggleMenu} aria-expanded={showsMenu} class={isWide ? 'side' : undefined}>
          Menu
        </Button>
      </div>
      {isClosed ? (
        <p class="body empty">{CLOSED}</p>
      ) : (
        <div class="panes">
          <div class="main">
            <Banners tools={tools} />
            {(isWide || !showsMenu) && <FlagList {...drawn} tools={tools} />}
            {!isWide && menu}
          </div>
          {isWide && menu}
        </div>
      )}
      <Footer count={drawn.count} edition={name} />
    </fieldset>
  );
}

function Banners({ tools }: { tools: Tool[] }): VNode {
  const { problems, isFirstTab } = useSession().page.snapshot;
  return (
    <div class="banners">
      {problems.map((problem) => (
        <p key={problem} class="banner error" role="alert">
          {problem}
        </p>
      ))}
      {isFirstTab && <p class="banner">{FIRST_TAB}</p>}
      <ToolParts tools={tools} part="Banner" />
    </div>
  );
}
