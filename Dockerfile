# The full image has the compiler for tree-sitter's addon; the slim one only runs it.
FROM node:22-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json ./
COPY bin bin
COPY scripts scripts
COPY src src
COPY rules rules
# The `prepare` script builds dist/. Node's own headers spare the addon a download.
RUN npm_config_nodedir="$(dirname "$(dirname "$(command -v node)")")" npm ci --omit=dev

FROM node:22-bookworm-slim
WORKDIR /app
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
COPY --from=build /app/package.json package.json
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
USER node
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["node", "bin/pyspark-lint.js"]
CMD ["serve"]
