/// <reference types="vite/client" />

/** The package's version, filled in by the build. */
declare const FLAGLET_VERSION: string;

/** A style sheet, minified, deflated and in base64. */
declare module '*.css?packed' {
  const base64: string;
  export default base64;
}

/** A module bundled into one script, as text. */
declare module '*?script-text' {
  const code: string;
  export default code;
}
