import { builtByGcc } from '../support/gcc.js';
import { testAgainstPeer } from '../support/peers.js';

testAgainstPeer('cpp', builtByGcc);
