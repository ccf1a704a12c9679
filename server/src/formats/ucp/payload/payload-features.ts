import type { Features } from '../../../workspace/feature-types';
import type { JsonSite } from '../../../workspace/format';
import { compose } from './compose';

export const features: Features<JsonSite> = { understand: (site) => compose(site).example };
