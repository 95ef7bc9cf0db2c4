import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { type Problem, problemOf } from '../adapters/problem.js';

export function sendProblem(reply: FastifyReply, problem: Problem): FastifyReply {
  return reply
    .code(problem.status)
    .type('application/problem+json')
    .header('access-control-allow-origin', '*')
    .send({ type: 'about:blank', title: STATUS_CODES[problem.status], ...problem });
}

/** The caller's mistakes are explained. Anything else is logged, and says nothing of the server's insides. */
export function handleError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const { statusCode: status = 500, message: detail } = error;
  const problem = problemOf(error) ?? (status < 500 ? { status, detail } : undefined);
  if (error.name !== 'AbortError' && (problem?.status ?? 500) >= 500)
    request.log.error({ err: error }, 'request failed');
  return sendProblem(
    reply,
    problem ?? { status: 500, detail: 'The server could not answer. The cause is in its log.' },
  );
}
