import type { JsonSite } from '../../../../workspace/format';
import { addressOf, isLocal } from '../http/address';
import { Fit, fitOf, serversOf } from '../http/servers';
import { fromEachApi } from '../operation';

/** A command sends the message to a host that none of the project's API documents could mean. */
export function isSentElsewhere(site: JsonSite): boolean {
  if (!site.http?.command) return false;
  const { host } = addressOf(site.http);
  const servers = fromEachApi(site, 'servers', (root) => serversOf([root], root));
  const fit = fitOf(servers.length > 0 ? servers : [{ prefix: [], takesAnyPrefix: true }], host, []);
  return !isLocal(host) && fit < Fit.Likely;
}
