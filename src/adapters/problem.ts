import { FilterError } from '../filter/error.js';
import { RequestError } from '../listing/request-error.js';

/** RFC 9457 problem details, in which errors cross HTTP and a worker's boundary. */
export interface Problem {
  status: number;
  detail: string;
  parameter?: string;
  reason?: string;
  term?: string;
  position?: number;
  suggestion?: string;
}

/** The problem for an error whose message is meant for the caller; `undefined` for any other. */
export function problemOf(error: unknown): Problem | undefined {
  if (error instanceof FilterError) {
    const { message: detail, reason, term, position, suggestion } = error;
    return { status: 400, detail, parameter: 'filter', reason, term, position, suggestion };
  }
  return error instanceof RequestError
    ? { status: error.status, detail: error.message, parameter: error.parameter }
    : undefined;
}

export const problemError = ({
  status,
  detail,
  parameter,
  reason,
  term,
  position = 0,
  suggestion,
}: Problem): Error =>
  reason && term !== undefined
    ? new FilterError(reason, { term, position }, suggestion)
    : new RequestError(detail, status, parameter);
