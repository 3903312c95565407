# Build from the project's root: docker build -f deploy/Dockerfile .
FROM python:3.11-slim AS build
RUN python -m venv /opt/quotebot
WORKDIR /source
# With voice notes: --build-arg PINS=requirements-voice.txt
ARG PINS=requirements.txt
COPY $PINS ./requirements.txt
RUN /opt/quotebot/bin/pip install --no-cache-dir --requirement requirements.txt
COPY pyproject.toml README.md tariffs.sqlite ./
COPY bot bot
COPY dialogs dialogs
COPY pricing pricing
RUN /opt/quotebot/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --system --uid 10001 --user-group quotebot \
    && install -d -m 0700 -o quotebot -g quotebot /data /backup
COPY --from=build /opt/quotebot /opt/quotebot
ENV PATH=/opt/quotebot/bin:$PATH QUOTEBOT_DATA_DIR=/data PYTHONUNBUFFERED=1
USER 10001
VOLUME /data
HEALTHCHECK --start-period=30s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8379/health', timeout=5)"]
ENTRYPOINT ["quotebot"]
CMD ["run"]
