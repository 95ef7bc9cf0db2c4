import { RequestError } from '../../listing/request-error.js';
import { escapeHtml } from '../html.js';
import { takeInquiry } from '../leads/inquiries.js';
import { confirmSearch, deleteSearch, saveSearch } from '../leads/saved-searches.js';
import { type Call, type Route, storeOf } from '../route.js';
import type { Site } from '../site.js';

export interface LeadOptions {
  canMail: boolean;
  /** The server's public address. It is never taken from a request, whose `Host` anyone can set. */
  root(): string;
}

function notice({ reply }: Call, title: string, text: string, status = 200): string {
  reply.code(status).type('text/html; charset=utf-8').header('referrer-policy', 'no-referrer');
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${escapeHtml(title)}</title>
<main style="max-width:30em;margin:20vh auto;padding:1em;font:18px/1.5 system-ui,sans-serif;text-align:center"><h1>${escapeHtml(title)}</h1><p>${escapeHtml(text)}</p></main></html>`;
}

export const leadRoutes = (site: Site, { canMail, root }: LeadOptions): Route[] => [
  {
    methods: ['POST'],
    path: '/v1/inquiries',
    summary: 'Send the agent an inquiry',
    access: 'form',
    body: 'Inquiry',
    status: 201,
    async handle({ request }) {
      await takeInquiry(site, storeOf(site), request.body, canMail ? site.config.mail?.to : undefined);
      return { received: true };
    },
  },
  {
    methods: ['POST'],
    path: '/v1/saved-searches',
    summary: 'Save a search, and mail a link to confirm it',
    access: 'form',
    body: 'SavedSearch',
    status: 202,
    async handle({ request }) {
      if (!canMail)
        throw new RequestError('This server cannot send mail, so it keeps no saved searches.', 409);
      await saveSearch(site, storeOf(site), request.body, root());
      return { received: true };
    },
  },
  {
    methods: ['GET'],
    path: '/v1/saved-searches/{token}/confirm',
    summary: 'Confirm a saved search',
    access: 'link',
    handle: async (call) =>
      (await confirmSearch(storeOf(site), call.request.params.token!))
        ? notice(
            call,
            'Your search is saved',
            'You will get an email when homes match it. Each one has a link to stop them.',
          )
        : notice(call, 'This link has expired', 'Save the search again to get a new one.', 404),
  },
  {
    methods: ['GET', 'POST'],
    path: '/v1/saved-searches/{token}/unsubscribe',
    summary: 'Delete a saved search',
    access: 'link',
    async handle(call) {
      await deleteSearch(storeOf(site), call.request.params.token!);
      return notice(call, 'You are unsubscribed', 'You will get no more emails about this search.');
    },
  },
];
