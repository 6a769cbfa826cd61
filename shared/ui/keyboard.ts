import { IS_COMPACT } from '../formats/compact.ts';
import type { Session } from './model/session.ts';

export function handleKey(event: KeyboardEvent, session: Session, close?: () => void): void {
  const { key, ctrlKey, metaKey, isComposing } = event;
  const target = event.target as HTMLElement;
  const root = event.currentTarget as HTMLElement;
  const search = root.querySelector('[type=search]') as HTMLElement;
  const isTyping = target.matches('input,textarea,select');
  const { list } = session;
  if (isComposing) return;

  // A collapsed overlay has no search box. It hides the staged edits, so Ctrl+Enter must not apply them.
  if (key === 'Enter' && (ctrlKey || metaKey) && search) {
    session.act(() => applyAndLoad(session));
  } else if (key === 'Enter' && isOneLine(target)) {
    // The field takes no line break.
  } else if (key === 'Escape' && (list.isMenuOpen || list.expandedRow)) {
    const opener = root.querySelector<HTMLElement>('[aria-expanded=true]:not(.fold,.side)');
    list.isMenuOpen = false;
    list.expandedRow = undefined;
    session.draw();
    opener?.focus();
  } else if (key === 'Escape' && search && list.query) {
    session.act(() => list.show({ onlyOverridden: list.onlyOverridden }));
  } else if (key === 'Escape' && close) {
    close();
  } else if (key === '/' && !isTyping) {
    search?.focus();
  } else if (
    (key === 'ArrowUp' || key === 'ArrowDown') &&
    (target === search || target.closest('.row'))
  ) {
    if (!leavesField(target, key)) return;
    const controls = (): HTMLElement[] => [
      search,
      ...root.querySelectorAll<HTMLElement>('.control'),
    ];
    const from = controls().indexOf(target.closest('.row')?.querySelector('.control') ?? search);
    const to = from + (key === 'ArrowUp' ? -1 : 1);
    if (to === controls().length) root.querySelector<HTMLElement>('.more')?.click();
    controls()[to]?.focus();
  } else return;
  event.preventDefault();
  // DevTools would take Esc to mean its own drawer.
  event.stopPropagation();
}

/** The full edition uses a `<textarea>` for one-line values too, so that a long value can wrap. */
const isOneLine = (field: HTMLElement): boolean => !IS_COMPACT && field.matches('.line');

async function applyAndLoad(session: Session): Promise<void> {
  const load = session.page.loadFor(session.edits.overrides());
  await session.apply(load);
  // With Ctrl held, browsers open a tab behind the present one.
  if (load === 'tab') session.say('Applied in a new tab, which may be in the background.');
}

/** In text of several lines the arrows first move the caret. */
function leavesField(target: HTMLElement, key: string): boolean {
  if (!target.matches('textarea') || isOneLine(target)) return true;
  const { selectionEnd, value } = target;
  return selectionEnd === (key === 'ArrowUp' ? 0 : value.length);
}
