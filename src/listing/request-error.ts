/** A request that was refused or that failed, with the HTTP status that says why. Its message is safe to show. */
export class RequestError extends Error {
  override name = 'RequestError';

  constructor(
    message: string,
    readonly status = 400,
    /** The parameter at fault. */
    readonly parameter?: string,
  ) {
    super(message);
  }
}

export function badParameter(parameter: string, problem: string): never {
  throw new RequestError(`${parameter}: ${problem}`, 400, parameter);
}
