import { testDamage, testMetering, testTuning } from '../support/wasm-properties.js';

testMetering(450);
testDamage(5000);
testTuning(100);
