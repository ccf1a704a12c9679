import type { Format } from '../format';

export const memory: Format = { rules: {} };
