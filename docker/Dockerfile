# From the top of the repository: docker build -f docker/Dockerfile -t wataru .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip package \
    && mkdir /opt/wataru \
    && tar -xzf dist/target/wataru-*.tar.gz -C /opt/wataru --strip-components=1

FROM eclipse-temurin:17-jre-noble
# Group 0 may write too, for platforms that choose the user's id themselves.
RUN useradd --uid 10001 --gid 0 --no-create-home --home-dir /var/lib/wataru wataru \
    && install -d -o 10001 -g 0 -m 0770 /var/lib/wataru
COPY --from=build /opt/wataru /opt/wataru
ENV PATH=/opt/wataru/bin:$PATH \
    WATARU_CACHE=/var/lib/wataru/cache \
    WATARU_STATE_DIR=/var/lib/wataru/state \
    WATARU_HOST=0.0.0.0 \
    WATARU_PORT=8080 \
    WATARU_LOG_FORMAT=json \
    MALLOC_ARENA_MAX=2
USER 10001:0
WORKDIR /var/lib/wataru
VOLUME /var/lib/wataru
EXPOSE 8080
ENTRYPOINT ["wataru"]
CMD ["serve"]
