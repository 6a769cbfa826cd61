import { StatsigBootstrapProvider } from '@statsig/next';
import { Promo } from './promo.jsx';

const gate = (name) => ({
  name,
  type: 'feature_gate',
  entity: 'feature_gate',
  salt: 's',
  enabled: true,
  defaultValue: false,
  idType: 'userID',
  rules: [],
});

/** Enough gates for React to send their text as a row of its own. */
const specs = (count) =>
  JSON.stringify({
    has_updates: true,
    time: 1,
    feature_gates: ['promo', ...Array.from({ length: count }, (_, index) => `other${index}`)].map(
      gate,
    ),
    dynamic_configs: [],
    layer_configs: [],
  });

export default function Page() {
  return (
    <StatsigBootstrapProvider
      user={{ userID: 'ann' }}
      clientKey="client-abc123"
      serverKey="secret-abc123"
      useCookie={false}
      serverOptions={{ localMode: true, bootstrapValues: specs(12) }}
      clientOptions={{ networkConfig: { preventAllNetworkTraffic: true } }}
    >
      <Promo />
    </StatsigBootstrapProvider>
  );
}
