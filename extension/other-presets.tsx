import { h, render, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { SavedSet } from '../shared/formats/stored/shelf.ts';
import type { Tool } from '../shared/ui/edition.ts';
import { matchSettings, stageWishes } from '../shared/ui/model/incoming.ts';
import type { Session } from '../shared/ui/model/session.ts';
import { PresetsMenu } from '../shared/ui/tools/presets.tsx';
import { useSession } from '../shared/ui/views/controls.tsx';
import { presetsOfOtherSites } from './kept-presets.ts';

const STYLES = `p { display: flex; align-items: center; gap: 6px; margin: 4px 0 }
  span { flex: 1 } small { color: var(--quiet); font: inherit }
  button { min-height: 24px; padding: 2px 8px; border: 1px solid var(--line); border-radius: 4px; background: none; color: inherit; font: inherit }`;

/** As with a link, since the other site's page could have written it. */
function load(session: Session, { name, settings }: SavedSet): void {
  const { survey, edits } = session;
  edits.stageResetAll();
  stageWishes(session, matchSettings(survey.catalog, settings), name);
}

/** In a page, these lie in a closed shadow root, so that the page can neither read nor press them. */
function OtherSites(): VNode {
  const session = useSession();
  const { origin } = session.survey.page;
  const host = useRef<HTMLDivElement>(null);
  const root = useRef<ShadowRoot>(null);

  useEffect(() => {
    const isInPage = location.protocol.startsWith('http');
    root.current ??= host.current?.attachShadow({ mode: isInPage ? 'closed' : 'open' }) ?? null;
    presetsOfOtherSites(origin).then((presets) => {
      const rows = presets.map((preset) => (
        <p key={preset.origin + preset.name}>
          <span>
            {preset.name} <small>from {preset.origin}</small>
          </span>
          <button
            type="button"
            aria-label={`Load ${preset.name}`}
            onClick={() => session.act(() => load(session, preset))}
          >
            Load
          </button>
        </p>
      ));
      render([<style key="styles">{STYLES}</style>, rows], root.current as ShadowRoot);
    });
  }, [origin, session]);

  return <div class="sealed wide" ref={host} />;
}

const Menu = (): VNode => (
  <PresetsMenu>
    <OtherSites />
  </PresetsMenu>
);

export const presetsOfEverySite: Tool = { Menu };
