export default async function setUp() {
  if (!process.env.E2E_BASE_URL) throw new Error('Set E2E_BASE_URL to a running server.');
}
