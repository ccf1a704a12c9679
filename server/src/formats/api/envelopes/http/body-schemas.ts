import { turnsOf } from '../../../../examples/exchanges/blocks';
import type { Request } from '../../../../page/exchanges';
import { unlessFaulty } from '../../../../schema/load/fault';
import type { Schema } from '../../../../schema/load/schema';
import type { JsonSite } from '../../../../workspace/format';
import { branchesOf, pointedAt } from '../meant-branch';
import { bodiesOf } from './bodies';
import { resolveRequest } from './find-route';

/** What a body may be, in every version of the API that has its request's route. */
export function bodySchemas(value: JsonSite, request: Pick<Request, 'method' | 'target'>): Schema[] {
  const turn = turnsOf(value).find(({ message }) => message.kind === 'response');
  const status = turn?.message.kind === 'response' ? turn.message.status : value.http?.status;
  const { found } = resolveRequest(value, turn?.answers?.kind === 'request' ? turn.answers : request, []);
  const schemasOf = ({ operation }: (typeof found)[number]): Schema[] =>
    bodiesOf(value, operation, status).flatMap(({ schema }) => [schema, ...branchesOf(schema)].map(pointedAt));
  return found.flatMap((each) => unlessFaulty(() => schemasOf(each)) ?? []);
}
