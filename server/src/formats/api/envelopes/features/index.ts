import type { Features } from '../../../../workspace/feature-types';
import type { FileSite } from '../../../../workspace/format';
import { completeHttp } from './complete-http';
import { completeMethod } from './complete-method';
import { examples, understand } from './payloads';
import { topicAt } from './topic';

export const features: Features<FileSite> = {
  understand,
  examples,
  hover: topicAt,
  definition: (file, offset) => topicAt(file, offset)?.declarations.map((part) => part.placeOf()),
  complete: (file, offset) => completeHttp(file, offset) ?? completeMethod(file, offset),
};
