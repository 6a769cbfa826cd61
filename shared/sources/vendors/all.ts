import * as amplitude from './each/amplitude.ts';
import * as configcat from './each/configcat.ts';
import * as devcycle from './each/devcycle.ts';
import * as featurevisor from './each/featurevisor.ts';
import * as firebase from './each/firebase.ts';
import * as flagsmith from './each/flagsmith.ts';
import * as flipt from './each/flipt.ts';
import * as growthbook from './each/growthbook.ts';
import * as launchdarkly from './each/launchdarkly.ts';
import * as ofrep from './each/ofrep.ts';
import * as optimizely from './each/optimizely.ts';
import * as posthog from './each/posthog.ts';
import * as reflag from './each/reflag.ts';
import * as split from './each/split.ts';
import * as statsig from './each/statsig.ts';
import * as unleash from './each/unleash.ts';
import type { Protocol, Vendor } from './vendor.ts';

/** For the hook. Taken from `VENDORS`, it would bring all of each vendor into the hook's bundle. */
export const PROTOCOLS: Protocol[] = [
  launchdarkly.protocol,
  posthog.protocol,
  growthbook.protocol,
  statsig.protocol,
  split.protocol,
  optimizely.protocol,
  configcat.protocol,
  amplitude.protocol,
  devcycle.protocol,
  firebase.protocol,
  ofrep.protocol,
  flipt.protocol,
  reflag.protocol,
  featurevisor.protocol,
  unleash.protocol,
  flagsmith.protocol,
];

export const VENDORS: Vendor[] = [
  launchdarkly.vendor,
  posthog.vendor,
  growthbook.vendor,
  statsig.vendor,
  split.vendor,
  optimizely.vendor,
  configcat.vendor,
  amplitude.vendor,
  devcycle.vendor,
  firebase.vendor,
  ofrep.vendor,
  flipt.vendor,
  reflag.vendor,
  featurevisor.vendor,
  unleash.vendor,
  flagsmith.vendor,
];
