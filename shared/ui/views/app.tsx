import { Fragment, h, render, type VNode } from 'preact';
import type { Frame, Shell, View } from '../edition.ts';
import { handleKey } from '../keyboard.ts';
import { FIRST_TAB } from '../model/wording.ts';
import { Button, IconButton, SessionContext, ToolSlot, useSession } from './controls.tsx';
import { FlagList } from './flag-list.tsx';
import { Footer } from './footer.tsx';

/** The view of the full edition and the extension, which has places for tools. */
export const fullView: View = (container, session, shell) => {
  shell.signal.addEventListener('abort', () => render(null, container));
  return () =>
    render(
      <SessionContext.Provider value={session}>
        <App {...shell} />
      </SessionContext.Provider>,
      container,
    );
};

function App({ edition, frame }: Shell): VNode {
  const session = useSession();
  return (
    <div
      class="flaglet"
      role="dialog"
      aria-label="Flags"
      lang="en"
      // A click between its controls leaves the focus, and so the keys, with it.
      tabIndex={-1}
      data-load={session.page.snapshot.loadedAt}
      onKeyDown={(event) => handleKey(event, session, frame?.close)}
    >
      {frame && <TitleBar frame={frame} />}
      {!frame?.isCollapsed && <Content edition={edition} />}
    </div>
  );
}

function TitleBar({ frame }: { frame: Frame }): VNode {
  const { pillText } = useSession();
  const { otherSide, grip } = frame;
  return frame.isCollapsed ? (
    <Button class="pill" action={frame.toggle} label="Expand" {...grip}>
      {pillText}
    </Button>
  ) : (
    <div class="title">
      <span class={grip ? 'grip draggable' : 'grip'} {...grip}>
        Flags
      </span>
      <IconButton action={frame.changeSide} label={`Move to the ${otherSide}`}>
        {otherSide === 'left' ? '«' : '»'}
      </IconButton>
      <IconButton action={frame.toggle} label="Collapse">
        -
      </IconButton>
      <IconButton action={frame.close} label="Close">
        ×
      </IconButton>
    </div>
  );
}

function Content({ edition: { tools, name } }: Pick<Shell, 'edition'>): VNode {
  const { page, list, act } = useSession();
  const { query, onlyOverridden, isWide } = list;
  const drawn = list.drawn();

  function toggleMenu(): void {
    if (isWide) list.isSideOpen = !list.isSideOpen;
    else list.isMenuOpen = !list.isMenuOpen;
  }
  const showsMenu = isWide ? list.isSideOpen : list.isMenuOpen;

  return (
    <Fragment>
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
      {page.snapshot.problems.map((problem) => (
        <p key={problem} class="banner error" role="alert">
          {problem}
        </p>
      ))}
      {page.snapshot.isFirstTab && <p class="banner">{FIRST_TAB}</p>}
      <ToolSlot tools={tools} part="Banner" />
      <div class="panes">
        {(isWide || !showsMenu) && <FlagList {...drawn} tools={tools} />}
        {showsMenu && (
          <div class="body menu">
            <ToolSlot tools={tools} part="Menu" />
          </div>
        )}
      </div>
      <Footer count={drawn.count} edition={name} />
    </Fragment>
  );
}
