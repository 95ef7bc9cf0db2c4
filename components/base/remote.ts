import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Adapter } from '../../src/adapters/adapter.js';
import type { Method } from '../../src/adapters/forward.js';
import type { Wire, WireRequest } from '../../src/adapters/wire.js';
import { live } from '../../src/state/live.js';
import { sharedRequest } from '../../src/state/requests.js';
import { pageSource } from '../../src/state/source.js';

export type Ask = <M extends Method>(method: M, request?: WireRequest<M>) => ReturnType<Adapter[M]>;

export interface RemoteOptions<Input, Value> {
  /** What to load for. Loading starts again whenever it changes, and `undefined` loads nothing. It may throw. */
  input(): Input | undefined;
  load(ask: Ask, input: Input): Promise<Value>;
  /** What to show when the listings change under the visitor, if not simply the fresh value. */
  refreshed?(shown: Value, fresh: Value): Value;
  done?(value: Value): void;
  failed?(error: Error): void;
}

/** Keeps something from the source up to date. Only the latest request counts, whether it succeeds or fails. */
export class Remote<Input, Value> implements ReactiveController {
  /** The last reply, kept on show while the next one loads. */
  value?: Value;
  error?: Error;
  loading = true;
  #key?: string;
  #epoch = live.epoch;
  #source?: Wire;
  #abort?: AbortController;

  constructor(
    readonly host: ReactiveControllerHost & Element,
    readonly options: RemoteOptions<Input, Value>,
  ) {
    host.addController(this);
  }

  hostUpdate(): void {
    if (!this.host.isConnected) return;
    let input: Input | undefined;
    let error: Error | undefined;
    const source = pageSource();
    try {
      input = this.options.input();
    } catch (thrown) {
      error = thrown as Error;
    }
    const key = JSON.stringify([input, error?.message]);
    const same = key === this.#key && source === this.#source;
    if (same && this.#epoch === live.epoch) return;
    // After a change in the listings, the visitor sees no loading state and no failure of the refresh.
    const quiet = same && !!this.value && !this.loading;
    [this.#key, this.#source, this.#epoch] = [key, source, live.epoch];
    this.#abort?.abort();
    const { signal } = (this.#abort = new AbortController());
    const settle = (value?: Value, failure?: Error): void => {
      if (signal.aborted || (quiet && failure)) return;
      if (quiet) value = this.options.refreshed?.(this.value!, value!) ?? value;
      [this.value, this.error, this.loading] = [value, failure, false];
      this.host.requestUpdate();
      void this.host.updateComplete.then(() => {
        if (failure) this.options.failed?.(failure);
        else if (value !== undefined) this.options.done?.(value);
      });
    };
    if (error || input === undefined) return settle(undefined, error);
    [this.error, this.loading] = [undefined, !quiet];
    const ask = (method: Method, request: unknown): Promise<unknown> =>
      sharedRequest(source!, method, request, signal);
    if (source)
      this.options.load(ask as Ask, input).then(settle, (failure: Error) => settle(undefined, failure));
  }

  hostDisconnected(): void {
    this.#abort?.abort();
    this.#key = undefined;
  }

  retry = (): void => {
    this.#key = undefined;
    this.host.requestUpdate();
  };
}
