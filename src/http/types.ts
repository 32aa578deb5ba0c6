import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** Whose conventions a route follows for bodies and errors. */
export type Dialect = 'paddock' | 'judge0' | 'piston' | 'jobe';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Needs no key and is not rate-limited. */
    isPublic?: boolean;
    /** Answers even while the service shuts down. */
    isHealth?: boolean;
    /** Its handler may get a `LargeBody` in place of what its schema describes. */
    readsLargeBodies?: boolean;
    dialect?: Dialect;
  }

  interface FastifyRequest {
    /** A digest of the caller's key; empty if the service has no keys; null if the key is missing or wrong. */
    owner: string | null;
  }
}
