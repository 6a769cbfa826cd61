// Flaglet's entry and its library as the global `app`, for a test's page to build on.
export * from '#library';
