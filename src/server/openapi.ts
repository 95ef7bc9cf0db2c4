import type { Route } from './route.js';
import { reference, SCHEMAS, string } from './schemas.js';

const json = (schema: object, type = 'application/json'): object => ({ content: { [type]: { schema } } });

function operation(route: Route, method: string): object {
  const { path, summary, parameters = {}, body, reply, status = 200 } = route;
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: string,
  }));
  const inQuery = Object.entries(parameters).map(([name, { description, schema }]) => ({
    name,
    in: 'query',
    description,
    schema,
  }));
  const hasBody = !['GET', 'DELETE'].includes(method);
  return {
    operationId:
      method.toLowerCase() + path.slice(3).replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()),
    summary,
    ...(route.access === 'admin' && { security: [{ admin: [] }] }),
    parameters: [...inPath, ...inQuery],
    ...(hasBody && { requestBody: json(body ? reference(body) : { type: 'object' }) }),
    responses: {
      [status]: { description: summary, ...(reply && json(reference(reply))) },
      default: {
        description: 'An RFC 9457 problem',
        ...json(reference('Problem'), 'application/problem+json'),
      },
    },
  };
}

export function openApiDocument(routes: Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    for (const method of route.methods)
      (paths[route.path] ??= {})[method.toLowerCase()] = operation(route, method);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'mbb-widgets', version: '1', license: { name: 'MIT', identifier: 'MIT' } },
    paths,
    components: { schemas: SCHEMAS, securitySchemes: { admin: { type: 'http', scheme: 'bearer' } } },
  };
}
