function canReadBuildMode(): boolean {
  try {
    return process.env.NODE_ENV !== '';
  } catch {
    return false;
  }
}

/**
 * False with no bundler, where `process` is not defined. `typeof process` cannot tell, since
 * bundlers replace `process.env.NODE_ENV` alone. Callers still compare that themselves,
 * so that a production bundle drops their code.
 */
export const hasBuildMode = /* @__PURE__ */ canReadBuildMode();
