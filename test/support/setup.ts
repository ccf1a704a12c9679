import { setImmediate } from 'node:timers/promises';
import { afterEach } from 'vitest';

// Core tests never wait for the event loop, and Vitest gives up on a worker that leaves its messages unread for long.
afterEach(() => setImmediate());
