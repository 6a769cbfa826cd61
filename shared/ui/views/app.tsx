import { Fragment, type FunctionComponent, h, type VNode } from 'preact';
import type { Edition } from '../edition.ts';
import { Button, useSession } from './controls.tsx';
import { FlagList } from './flag-list.tsx';
import { Footer } from './footer.tsx';
import { handleKey } from './keyboard.ts';
import { ToolSlot } from './tool-slot.tsx';

interface Props {
  edition: Edition;
  close?: () => void;
  Window?: FunctionComponent;
}

export function App({ edition, close, Window = Fragment }: Props): VNode {
  const session = useSession();
  const { survey, list, act } = session;
  const { query, onlyOverridden, isMenuOpen } = list;
  const { tools } = edition;
  const sections = list.sections();
  const count = sections.reduce((sum, { rows }) => sum + rows.length, 0);

  function toggleMenu(): void {
    list.isMenuOpen = !isMenuOpen;
  }

  return (
    <div
      class="flaglet"
      role="dialog"
      aria-label="Flags"
      lang="en"
      // A click between its controls leaves the focus, and so the keys, with it.
      tabIndex={-1}
      data-load={survey.page.loadedAt}
      onKeyDown={(event) => handleKey(event, session, close)}
    >
      <Window>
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
            Overridden {survey.applied.size || ''}
          </Button>
          <Button action={toggleMenu} aria-expanded={isMenuOpen}>
            Menu
          </Button>
        </div>
        {survey.page.problems.map((problem) => (
          <p key={problem} class="banner error" role="alert">
            {problem}
          </p>
        ))}
        {survey.page.isFirstTab && (
          <p class="banner">
            Keep this tab open, on this page. It holds the overrides in the tab that it opened.
          </p>
        )}
        <ToolSlot tools={tools} part="Banner" />
        {isMenuOpen ? (
          <div class="body">
            <ToolSlot tools={tools} part="Menu" />
          </div>
        ) : (
          <FlagList sections={sections} count={count} tools={tools} />
        )}
        <Footer count={count} edition={edition.name} />
      </Window>
    </div>
  );
}
