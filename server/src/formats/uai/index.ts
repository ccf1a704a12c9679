import type { Format } from '../format';

export const uai: Format = { rules: {} };
