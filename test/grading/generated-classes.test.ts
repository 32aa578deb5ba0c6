import { test } from 'vitest';
import { checkClasses, PLATFORMS } from './generated-classes.js';

test.each(Object.entries(PLATFORMS))('generated classes: %s', (_, platform) => checkClasses(platform, 15));
