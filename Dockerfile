FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/heliodraft \
    && /opt/heliodraft/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --create-home heliodraft \
    && install --directory --owner heliodraft --group heliodraft --mode 700 /data
COPY --from=build /opt/heliodraft /opt/heliodraft
# The installed package is read-only, so numba keeps the compiled model with the data.
ENV PATH=/opt/heliodraft/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    HELIODRAFT_DATA_DIR=/data \
    NUMBA_CACHE_DIR=/data/numba
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=10s --start-period=120s \
    CMD ["python", "-m", "config.probe", "http://127.0.0.1:8000/healthz", "worker"]
CMD ["heliodraft", "serve", "--host", "0.0.0.0", "--port", "8000"]
