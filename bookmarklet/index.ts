import { note, section } from '../shared/ui/views/controls.tsx';
import { toggleOverlay } from './overlay.ts';

// Bisect does not fit in a URL.
toggleOverlay(false, { menu: () => section('Bisect', note('This needs the Flaglet extension.')) });
