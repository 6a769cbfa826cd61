/** The compact edition's view. It has no library and no places for tools, which is how that edition fits. */
import { FLAGS_ENTRY } from '../../shared/sources/storage/address.ts';
import type { View, WindowControls } from '../../shared/ui/edition.ts';
import { handleKey } from '../../shared/ui/keyboard.ts';
import { footerDisplayOf } from '../../shared/ui/model/footer-display.ts';
import type { ListView } from '../../shared/ui/model/list-view.ts';
import { ELSEWHERE, FIRST_TAB, RESEED } from '../../shared/ui/model/wording.ts';
import { type Child, type Drawing, keepElements, startDrawing } from './elements.ts';
import { drawRow } from './row.ts';

const LACKS = `Copy link, presets, files, Watch requests, Add, bisect, frames, and flags outside storage and config need ${ELSEWHERE}.`;

type Drawn = ReturnType<ListView['drawn']>;

export const plainView: View = (container, session, { edition, controls }) => {
  const nextDraw = keepElements(container.ownerDocument);
  const reseed = { isConfirming: false };
  const { list, page } = session;

  container.addEventListener('focusin', ({ target }) => {
    const id = (target as Element).closest('.row')?.getAttribute('data-id');
    if (!id || id === list.currentRow) return;
    list.currentRow = id;
    session.draw();
  });

  function drawContent(drawing: Drawing): Child[] {
    const { draw } = drawing;
    const drawn = list.drawn();
    return [
      drawBar(drawing),
      ...page.snapshot.problems.map((problem) =>
        draw(`p ${problem}`, { class: 'banner error', role: 'alert' }, problem),
      ),
      page.snapshot.isFirstTab && draw('p first tab', { class: 'banner' }, FIRST_TAB),
      list.isMenuOpen ? drawMenu(drawing, reseed) : drawList(drawing, drawn),
      drawFooter(drawing, drawn, edition.name),
    ];
  }

  return () => {
    const drawing = startDrawing(session, nextDraw());
    const dialog = drawing.draw(
      'div dialog',
      {
        class: 'flaglet',
        role: 'dialog',
        'aria-label': 'Flags',
        lang: 'en',
        tabindex: -1,
        onkeydown: (event) => handleKey(event as KeyboardEvent, session, controls?.close),
      },
      controls && drawTitle(drawing, controls),
      ...(controls?.isCollapsed ? [] : drawContent(drawing)),
    );
    if (!dialog.isConnected) container.append(dialog);
  };
};

function drawTitle({ session, draw, button }: Drawing, controls: WindowControls): HTMLElement {
  const icon = (text: string, label: string, action: () => void): HTMLElement =>
    button(text, action, { class: 'icon', title: label, 'aria-label': label });
  return controls.isCollapsed
    ? draw(
        'div pill',
        { class: 'pill' },
        button(session.pillText, controls.toggle, {}, 'pill'),
        icon('', 'Expand', controls.toggle),
      )
    : draw(
        'div title',
        { class: 'title' },
        draw('span grip', { class: 'grip' }, 'Flags'),
        icon('-', 'Collapse', controls.toggle),
        icon('×', 'Close', controls.close),
      );
}

function drawBar({ session: { list, page, act }, draw, button }: Drawing): HTMLElement {
  const { query, onlyOverridden, isMenuOpen } = list;
  const search = draw('input search', {
    type: 'search',
    'aria-label': 'Search flags',
    placeholder: 'Search flags',
    oninput: () => act(() => list.show({ query: search.value, onlyOverridden })),
  }) as HTMLInputElement;
  if (search.value !== query) search.value = query;
  return draw(
    'div bar',
    { class: 'bar' },
    search,
    button(
      `Overridden ${page.applied.size || ''}`,
      () => list.show({ query, onlyOverridden: !onlyOverridden }),
      { 'aria-pressed': onlyOverridden },
      'Overridden',
    ),
    button('Menu', () => Object.assign(list, { isMenuOpen: !isMenuOpen }), {
      'aria-expanded': isMenuOpen,
    }),
  );
}

function drawList(drawing: Drawing, { sections, count, hasMore }: Drawn): HTMLElement {
  const { session, draw, button } = drawing;
  const { list, page } = session;
  const current = list.currentAmong(sections);
  const whyEmpty = list.isFiltered ? [list.noMatch] : ['No flags found.', page.lookedIn, LACKS];
  const passedOver = list.isFiltered ? [] : page.catalog.passedOver;

  function onScroll({ currentTarget }: Event): void {
    if (!list.noteScroll(currentTarget as Element) || !hasMore) return;
    list.drawMore();
    session.draw();
  }
  return draw(
    'div list',
    { class: 'body list', onscroll: onScroll },
    ...sections.flatMap(({ key, rows, start }) => {
      const { about, title } = page.headingOf(key);
      return [
        draw(
          `div ${key}`,
          { class: 'heading' },
          about && draw(`b ${key}`, {}, about),
          draw(`h2 ${key}`, {}, title),
        ),
        draw(
          `ul ${key}`,
          { 'aria-label': title },
          ...rows.map((row, index) =>
            drawRow(drawing, row, {
              position: start + index + 1,
              count,
              isCurrent: row === current,
            }),
          ),
        ),
      ];
    }),
    hasMore && button('Show more', () => list.drawMore(), { class: 'more' }),
    !sections.length &&
      draw('div empty', { class: 'empty' }, ...whyEmpty.map((text) => draw(`p ${text}`, {}, text))),
    ...passedOver.map(({ source, reason }) =>
      draw(
        `p over ${source}`,
        { class: 'note aside' },
        `Passed over ${page.titleOf(source)}: ${reason}.`,
      ),
    ),
  );
}

function drawMenu(
  { session, draw, button }: Drawing,
  reseed: { isConfirming: boolean },
): HTMLElement {
  const { isConfirming } = reseed;
  const toggle = (): unknown => Object.assign(reseed, { isConfirming: !isConfirming });
  function erase(): Promise<void> {
    toggle();
    return session.page.change({ erase: FLAGS_ENTRY }, 'reload');
  }
  return draw(
    'div menu',
    { class: 'body menu' },
    draw('h2 reseed', {}, 'Re-seed'),
    draw(
      'div reseed',
      { class: 'tools' },
      draw('p reseed', { class: 'note' }, RESEED),
      button(isConfirming ? 'Cancel' : 'Re-seed flags', toggle, {}, 'reseed'),
      isConfirming && button('Remove and reload', erase),
    ),
    draw('h2 lacks', {}, 'Not in this edition'),
    draw('p lacks', { class: 'note aside' }, LACKS),
  );
}

function drawFooter(
  { session, draw, button }: Drawing,
  drawn: Drawn,
  edition: string,
): HTMLElement {
  const { edits, apply } = session;
  const { count, trouble, lasts, load, applyLabel } = footerDisplayOf(session, drawn.count);
  return draw(
    'div footer',
    { class: 'footer' },
    draw('p message', { role: 'status', class: session.isError ? 'error' : '' }, session.message),
    draw(
      'p summary',
      { class: 'summary' },
      draw(
        'span counts',
        { 'aria-live': 'polite' },
        draw('span count', {}, count),
        trouble && draw('span trouble', { class: 'error' }, trouble),
      ),
      draw('span version', {}, `Flaglet ${FLAGLET_VERSION}, ${edition}`),
    ),
    draw('p lasts', { class: 'note lasts' }, lasts),
    draw(
      'div actions',
      { class: 'actions' },
      button('Reset all', session.resetAll),
      button('Discard', session.discard, { class: edits.isEmpty ? 'unused' : '' }),
      button('Apply', () => apply(), { class: 'end', disabled: !edits.staged.size || undefined }),
      button(applyLabel, () => apply(load), { class: 'primary' }, 'primary'),
    ),
  );
}
