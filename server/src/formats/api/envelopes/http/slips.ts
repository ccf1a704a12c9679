import { withCode, type Finding } from '../../../../base/finding';
import { sketchesShape } from '../../../../notation/sketch';
import { joinAlike } from '../../../../workspace/habits';
import { bodyValuesOf, type HttpScene } from '../scene';

/** What would keep a command from sending the request that it shows. */
export function slipsInCommand(scene: HttpScene): Finding[] {
  const { http, document } = scene.site;
  const inShell = withCode('api/command', http?.error ? [http.error] : []);
  const inBody = bodyValuesOf(scene).flatMap(({ parsed }) => {
    if (parsed.limit) return withCode('api/unchecked', [parsed.limit]);
    if (parsed.empty || sketchesShape(parsed, document)) return [];
    return withCode('api/body-syntax', [...parsed.errors, ...(parsed.sound ? parsed.duplicates : [])]);
  });
  return [
    ...inShell,
    ...(inBody.length > 2 ? joinAlike(inBody, ({ fixes }) => fixes?.[0]?.title, 'in this body') : inBody),
  ];
}
