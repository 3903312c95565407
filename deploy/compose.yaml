name: quotebot

services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: ../.env
    environment:
      QUOTEBOT_DATA_DIR: /data
      # For the site and the webhooks behind nginx.conf, uncomment these and `ports`.
      # QUOTEBOT_WEB_LISTEN: 0.0.0.0:8380
      # QUOTEBOT_WEBHOOK_LISTEN: 0.0.0.0:8378
      # QUOTEBOT_MAX_WEBHOOK_LISTEN: 0.0.0.0:8381
      # The host's nginx arrives from the gateway of Docker's network.
      # QUOTEBOT_WEB_PROXIES: 172.16.0.0/12,192.168.0.0/16
    # ports: ["127.0.0.1:8380:8380", "127.0.0.1:8378:8378", "127.0.0.1:8381:8381"]
    volumes:
      - data:/data
      - backup:/backup
    restart: unless-stopped
    init: true
    stop_grace_period: 20s
    ulimits: { nofile: 16384 }
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging:
      options: { max-size: 10m, max-file: "5" }

volumes:
  data:
  backup:
