import { useGuests } from '../support/guests.js';
import { testAgainstPeer } from '../support/peers.js';

const { service } = useGuests();

for (const language of ['python', 'javascript', 'c', 'cpp']) testAgainstPeer(service, language, 'slow');
