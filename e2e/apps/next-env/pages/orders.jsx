export const getServerSideProps = () => ({ props: { featureFlags: { promo: false } } });

export default function Orders({ featureFlags }) {
  return <h1>orders, promo {String(featureFlags.promo)}</h1>;
}
