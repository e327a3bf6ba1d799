# docker build -t backslash .       the command and the library, on a Java runtime
# docker build --target test .      the whole test suite, on SuiteSparse 7 and Octave 9
ARG BASE=debian:13-slim

FROM ${BASE} AS build
COPY . /src
WORKDIR /src
RUN scripts/dist && mv target/dist/backslash-* /opt/backslash

FROM build AS test
RUN scripts/test

FROM ${BASE} AS runtime
RUN apt-get update \
    && apt-get install -y --no-install-recommends openjdk-25-jre-headless \
    && apt-get clean \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 1000 backslash \
    && install -d -o backslash /work
COPY --from=build /opt/backslash /opt/backslash
ENV PATH=/opt/backslash/bin:$PATH CLASSPATH=/opt/backslash/lib/*:. LANG=C.UTF-8
USER 1000
WORKDIR /work
# Checks the natives, and unpacks them so that no container has to.
RUN backslash doctor
ENTRYPOINT ["backslash"]
CMD ["--help"]
