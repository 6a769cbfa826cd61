import type { Edition, Tool } from '../shared/ui/edition.ts';
import { FULL_INTERFACE } from '../shared/ui/full-edition.ts';
import { ALL_TOOLS } from '../shared/ui/tools/all.ts';
import { presets } from '../shared/ui/tools/presets.tsx';

/** The full interface, with `tools` in place of the plain presets tool. */
export const editionWith = (...tools: Tool[]): Edition => ({
  ...FULL_INTERFACE,
  name: 'extension',
  tools: ALL_TOOLS.flatMap((tool) => (tool === presets ? tools : tool)),
});
