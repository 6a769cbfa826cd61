/** One flag, one override: it is set in every place, reset in every place, and in effect only if it is in all. */
import { groupBy } from '../../../formats/edit.ts';
import { idOf, type Order } from '../../../formats/override.ts';
import { keyOf, respell } from '../../../places/identity.ts';
import type { Change } from '../../../store/page.ts';
import type { Row } from '../../model/row.ts';
import type { Applied, State } from '../../model/status.ts';
import type { Survey } from '../../model/survey.ts';
import { copies } from './rows.ts';

/** The other places that need the override too. A stored copy gets it from its original as it is read. */
function followersOf(leader: Order, survey: Survey): Order[] {
  const needsOwn = (row: Row): boolean =>
    idOf(row) !== idOf(leader) &&
    keyOf(row) !== undefined &&
    keyOf(row) === keyOf(leader) &&
    !(copies.has(row) && survey.kindOf(row.source)?.readings === 'stored');
  return (survey.catalog.find(leader)?.places ?? []).filter(needsOwn).flatMap((row) => {
    const value = respell(leader.value, row);
    return value === undefined
      ? []
      : { source: row.source, path: row.path, value, follows: idOf(leader) };
  });
}

export function spread(change: Change, survey: Survey): Change {
  const { set = [], drop = [] } = change;
  const { overrides } = survey.page.record;
  const isLeading = ({ follows }: Order): boolean => !follows;
  const gone = new Set(drop === 'all' ? overrides.map(idOf) : drop);
  const orders = new Map<string, Order>();
  const standing = new Set(
    overrides.filter((one) => isLeading(one) && !gone.has(idOf(one))).map(idOf),
  );
  for (const order of set.filter(isLeading)) {
    // An undo step holds the followers too.
    if (orders.get(idOf(order))?.value === order.value) continue;
    orders.set(idOf(order), order);
    for (const follower of followersOf(order, survey)) {
      if (!standing.has(idOf(follower)) && !orders.has(idOf(follower)))
        orders.set(idOf(follower), follower);
    }
  }
  const isOver = ({ follows = '' }: Order): boolean => gone.has(follows) || orders.has(follows);
  return {
    ...change,
    set: [...orders.values()],
    drop: drop === 'all' ? drop : [...drop, ...overrides.filter(isOver).map(idOf)],
  };
}

/** The first that any place has is the flag's. */
const PRECEDENCE: State[] = ['failed', 'pending', 'active', 'unseen', 'unread'];

export function joinStates(survey: Survey): void {
  const { applied, catalog, page } = survey;
  const followers = groupBy(
    [...applied.values()].filter(({ follows = '' }) => applied.has(follows)),
    ({ follows }) => follows,
  );

  /** A place that the hook had to be told of, and was not. */
  const missed = (leader: Applied): Applied[] =>
    followersOf(leader, survey)
      .filter(
        (order) =>
          leader.at < page.loadedAt &&
          survey.kindOf(order.source)?.needs &&
          !applied.has(idOf(order)),
      )
      .filter((order) => catalog.find(order)?.own !== order.value)
      .map((order) => ({
        ...leader,
        ...order,
        state: 'failed',
        reason: 'the app got its own value. Apply again.',
      }));

  const joined = [...applied.values()].flatMap((leader) => {
    const others = leader.follows
      ? []
      : [...(followers.get(idOf(leader)) ?? []), ...missed(leader)];
    if (!others.length) return [];
    const here = [leader, ...others].filter((one) => catalog.find(one));
    const [worst = leader] = PRECEDENCE.flatMap((state) =>
      here.filter((one) => one.state === state),
    );
    const reason =
      worst.reason &&
      (worst === leader ? worst.reason : `in ${survey.titleOf(worst.source)}, ${worst.reason}`);
    const wasSentBack = [leader, ...others].some((one) => one.wasSentBack);
    return { ...leader, state: worst.state, lacksHook: worst.lacksHook, reason, wasSentBack };
  });
  for (const follower of [...followers.values()].flat()) applied.delete(idOf(follower));
  for (const leader of joined) applied.set(idOf(leader), leader);
}
