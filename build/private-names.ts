/**
 * Property names that never leave one bundle, so the minifier may shorten them in the bookmarklet.
 * The second group are Preact's own.
 * A name that is stored, shared with the hook or read from an app's data must not be listed.
 */
export const PRIVATE_NAMES = `
  act addSource applied asText assignments awaited bringsHook catalog change chosenValue clearLink collections
  confirmingReseed count currentRow discard drafts draw drawn drop edit expandedRow findPlace flags
  forgetSource frame frames hasLastingHook homes isCurrent isError item line loadFor loadedAt members
  menuOpen nameOf obstacle onValues onlyOverridden page passedOver port position problem problems query
  readings reason refresh repair reseed revealed review row rowFor rows sample say session settings
  shareSecrets shelve shelves shownRows stage staged subscribe undoable unlisted update warning
  banner extra link menu raw submit

  componentDidCatch componentDidMount componentDidUpdate componentWillMount componentWillReceiveProps
  componentWillUnmount componentWillUpdate contextType debounceRendering diffed forceUpdate
  getChildContext getDerivedStateFromError getDerivedStateFromProps getSnapshotBeforeUpdate props
  setState shouldComponentUpdate unmount vnode
`
  .trim()
  .split(/\s+/);
