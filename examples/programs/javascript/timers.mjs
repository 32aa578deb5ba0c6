import { setTimeout as sleep } from 'node:timers/promises';

// The clock is virtual, so an hour passes at once.
const cook = async (dish, minutes) => {
  await sleep(minutes * 60_000);
  console.log(`${dish} is ready after ${minutes} minutes`);
};

await Promise.all([cook('dal', 60), cook('rice', 20), cook('roti', 5)]);
