/// <reference types="vite/client" />

/** The package's version, filled in by the build. */
declare const FLAGLET_VERSION: string;

/** A module bundled into one script, as text. */
declare module '*?script-text' {
  const code: string;
  export default code;
}

/** The text of `overlay.js`, for the library alone. */
declare const FLAGLET_OVERLAY: string;
