/** Numbers from 0 up to 1, the same for the same seed (a Lehmer generator with Park and Miller's constants). */
export function seededRandom(seed: number) {
  let state = ((seed * 2_654_435_761) % 2_147_483_646) + 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
