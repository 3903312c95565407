name: quotebot

services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: ../.env
    environment:
      QUOTEBOT_DATA_DIR: /data
    volumes:
      - data:/data
      - backup:/backup
    restart: unless-stopped
    init: true
    stop_grace_period: 20s
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging:
      options: { max-size: 10m, max-file: "5" }

volumes:
  data:
  backup:
