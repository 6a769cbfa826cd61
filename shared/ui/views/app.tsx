import { h, type VNode } from 'preact';
import { buttonsOf, iconButton, type Tool, type ViewProps } from './controls.tsx';
import { FlagList } from './flag-list.tsx';
import { Footer } from './footer.tsx';
import { handleKey } from './keyboard.ts';
import { Menu } from './menu.tsx';

export interface ShellProps {
  /** The one tool that the shell adds to the menu. */
  extra: Tool;
  /** Given by a shell that can be closed. */
  close?: () => void;
}

export function App({ session, extra, close }: ViewProps & ShellProps): VNode {
  const { page, query, onlyOverridden, menuOpen, applied } = session;
  const button = buttonsOf(session);
  const rows = session.shownRows();

  function chooseFrame(frame: number): Promise<void> {
    session.frame = frame;
    session.discard();
    return session.refresh();
  }
  function toggleMenu(): void {
    session.menuOpen = !menuOpen;
    session.confirmingReseed = false;
  }

  return (
    <div
      class="flaglet"
      role="dialog"
      aria-label="Flags"
      lang="en"
      data-load={page.loadedAt}
      onKeyDown={(event) => handleKey(event, session, close)}
    >
      <div class="bar">
        <input
          type="search"
          aria-label="Search flags"
          placeholder="Search flags"
          value={query}
          onInput={(event) =>
            session.act(() => session.showList(onlyOverridden, event.currentTarget.value))
          }
        />
        {button(
          `Overridden ${applied.size || ''}`,
          () => session.showList(!onlyOverridden, query),
          {
            'aria-pressed': onlyOverridden,
          },
        )}
        {button('Menu', toggleMenu, { 'aria-expanded': menuOpen })}
        {close && button('×', close, iconButton('Close'))}
      </div>
      {page.frames.length > 1 && (
        <label class="bar">
          Frame
          <select
            onInput={(event) => session.act(() => chooseFrame(event.currentTarget.selectedIndex))}
          >
            {page.frames.map((path, index) => (
              <option key={path} selected={index === session.frame}>
                {index ? path : 'Top page'}
              </option>
            ))}
          </select>
        </label>
      )}
      {page.problems.map((problem) => (
        <p key={problem} class="banner error" role="alert">
          {problem}
        </p>
      ))}
      {extra.banner?.(session)}
      {menuOpen ? (
        <Menu session={session} extra={extra} />
      ) : (
        <FlagList session={session} rows={rows} />
      )}
      <Footer session={session} count={rows.length} />
    </div>
  );
}
