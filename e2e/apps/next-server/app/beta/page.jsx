export default function Page() {
  return <h1>Beta</h1>;
}
