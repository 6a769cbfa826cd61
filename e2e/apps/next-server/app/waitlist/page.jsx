export default function Page() {
  return <h1>Waitlist</h1>;
}
