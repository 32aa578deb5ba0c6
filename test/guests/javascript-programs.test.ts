import { testAgainstPeer } from '../support/peers.js';

testAgainstPeer('javascript', (_, { fileName }) => [process.execPath, fileName]);
