# The service, two more workers and Redis. For more workers: docker compose up --scale worker=4
x-paddock: &paddock
  build: .
  environment:
    PADDOCK_REDIS_URL: redis://redis:6379
    PADDOCK_API_KEYS: ${PADDOCK_API_KEYS:-}
    PADDOCK_CALLBACK_HOSTS: ${PADDOCK_CALLBACK_HOSTS:-}
    PADDOCK_CALLBACK_SECRET: ${PADDOCK_CALLBACK_SECRET:-}
  depends_on: [redis]
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  restart: unless-stopped
  stop_grace_period: 130s

services:
  api:
    <<: *paddock
    ports: ['127.0.0.1:3000:3000']

  worker:
    <<: *paddock
    command: [worker]
    # The image's check asks for an HTTP route, which a worker does not have.
    healthcheck: { disable: true }
    deploy: { replicas: 2 }

  redis:
    image: redis:7
    # An accepted batch must reach the disk, and must never be evicted.
    command: [redis-server, --appendonly, 'yes', --appendfsync, always, --maxmemory-policy, noeviction]
    volumes: ['redis:/data']
    restart: unless-stopped

volumes:
  redis:
