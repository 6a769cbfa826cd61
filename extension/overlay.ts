/** Injected by a click on the toolbar icon. */
import { toggleOverlay } from '../bookmarklet/overlay.ts';
import { bisectTool } from '../shared/ui/tools/bisect/index.tsx';

toggleOverlay(true, bisectTool);
