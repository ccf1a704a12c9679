import type { JsonSite } from '../../workspace/format';

/** A fence with no language is often a diagram or a command, and is parsed only if it starts as JSON, HTTP or an event stream does. */
export function valuesToGuess(site: JsonSite): JsonSite[] {
  const { language = '', body = '' } = site.fence ?? {};
  if (language === '' && !/^\s*([{["←→]|-{1,2}>|<-|[A-Z]{3,7}[ /]|(data|event|id):)/.test(body)) return [];
  return site.values.filter(({ parsed }) => !parsed.empty);
}
