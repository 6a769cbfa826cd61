/** Every message to the background script, with its answer. */
import type { SavedSet } from '../shared/formats/stored/shelf.ts';
import type { Shelving } from '../shared/store/snapshot.ts';

export interface OtherFrame {
  frameId: number;
  origin: string;
}

export interface KeptPreset extends SavedSet {
  origin: string;
}

/** From the extension's scripts in a page, and from the panel. A page's scripts can name only its own origin. */
export interface SiteMessages {
  badge(text: string): void;
  /** Sent by a page that the overlay has reloaded, to bring the overlay back. */
  reopen(): void;
  /** The overrides of the shared link that the tab was sent to on that origin, still encoded. */
  keptLink(origin: string): string | undefined;
  forgetLink(): void;
  keptPresets(origin: string): KeptPreset[];
  keepPresets(origin: string, changes: Shelving[]): void;
}

/** For the panel only. These reach other origins, and a page can read and drive its overlay. */
export interface PanelMessages {
  /** The tab's frames that the top page cannot reach. */
  listFrames(): OtherFrame[];
  /** Passes a call to `page-server.ts` in one of those frames. */
  callFrame(frameId: number, call: string): unknown;
  reloadTab(): void;
  presetsOfEverySite(): KeptPreset[];
}

export type Messages = SiteMessages & PanelMessages;

export interface Message<Name extends keyof Messages = keyof Messages> {
  name: Name;
  args: Parameters<Messages[Name]>;
  /** Set by the panel, whose messages come from no tab. */
  tabId?: number;
}

export type Send = <Name extends keyof Messages>(
  name: Name,
  ...args: Parameters<Messages[Name]>
) => Promise<ReturnType<Messages[Name]>>;

/** Both browsers give this call a promise, so the polyfill need not load into every page. */
export const senderFor =
  (tabId?: number): Send =>
  (name, ...args) =>
    chrome.runtime.sendMessage({ name, args, tabId });
