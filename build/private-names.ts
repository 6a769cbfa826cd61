/**
 * Property names that never leave one bundle, so the minifier may shorten them in the bookmarklet.
 * The second group are Preact's own.
 * A name that is stored, shared with the hook or read from an app's data must not be listed.
 */
export const PRIVATE_NAMES = `
  act addSource applied assignments asText awaited banner bringsHook catalog change chosenValue
  clearLink collections confirmingReseed count currentRow discard drafts draw drawn drop edit
  expandedRow extra findPlace flags forgetSource frame frames hasLastingHook homes isCurrent
  isError item label line link loadedAt loadFor members menu menuOpen nameOf obstacle
  onlyOverridden onValues page passedOver port position problem problems query raw readings reason
  refresh repair reseed revealed row rowFor rows sample say session settings shareSecrets shelve
  shelves showList shownRows stage staged submit subscribe undoable unlisted update warning

  componentDidCatch componentDidMount componentDidUpdate componentWillMount
  componentWillReceiveProps componentWillUnmount componentWillUpdate context contextType
  debounceRendering diffed forceUpdate getChildContext getDerivedStateFromError
  getDerivedStateFromProps getSnapshotBeforeUpdate props render setState shouldComponentUpdate
  unmount vnode
`
  .trim()
  .split(/\s+/);
