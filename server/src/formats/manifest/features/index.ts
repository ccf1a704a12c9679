import type { Features } from '../../../workspace/feature-types';
import type { JsonSite } from '../../../workspace/format';
import { isNewerVersion } from '../check/version';
import { manifestAt, matchOf } from '../manifest';
import { warnOfBreaking } from './breaking';
import { lenses } from './lenses';
import { renewActions } from './renew';
import { scaffoldFor } from './starters';

export const features: Features<JsonSite> = {
  understand(site) {
    const manifest = manifestAt(site);
    if (!manifest || isNewerVersion(manifest)) return undefined;
    return { match: matchOf(manifest), payload: manifest.root, scaffold: scaffoldFor(manifest) };
  },
  actions: renewActions,
  amend: warnOfBreaking,
  lenses,
};
