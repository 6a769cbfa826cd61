// Real packages that apps keep their flags in, or trap the focus with, as the global `app`.
export { OFREPWebProvider } from '@openfeature/ofrep-web-provider';
export { InMemoryProvider, OpenFeature, ProviderEvents } from '@openfeature/web-sdk';
export { wrapProvider } from 'flaglet/openfeature';
export { default as flagsmith } from 'flagsmith';
export { createFocusTrap } from 'focus-trap';
export { legacy_createStore as createReduxStore } from 'redux';
export { persistReducer, persistStore } from 'redux-persist';
export { default as reduxStorage } from 'redux-persist/es/storage';
export { UnleashClient } from 'unleash-proxy-client';
export { persist } from 'zustand/middleware';
export { createStore } from 'zustand/vanilla';
