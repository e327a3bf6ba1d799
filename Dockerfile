# docker build -t backslash .       the command and the library, on a Java runtime
# docker build --target test .      the whole test suite, on SuiteSparse 7 and Octave 9
ARG BASE=debian:13-slim

FROM ${BASE} AS build
COPY . /src
WORKDIR /src
RUN scripts/dist && mv target/dist/backslash-* /opt/backslash

FROM build AS test
RUN scripts/test

# All of Java SE, for users' own programs. Debian's modules hold the JVM with 700 MB of debugging symbols.
FROM build AS jre
RUN /usr/lib/jvm/java-25-openjdk-amd64/bin/jlink --output /opt/java \
        --add-modules java.se,jdk.charsets,jdk.management,jdk.unsupported,jdk.zipfs \
        --no-header-files --no-man-pages --compress zip-6 \
    && find /opt/java -name '*.debuginfo' -delete \
    && /opt/java/bin/java -Xshare:dump

FROM ${BASE} AS runtime
COPY --from=jre /opt/java /opt/java
COPY --from=jre /opt/backslash /opt/backslash
RUN useradd --create-home --uid 1000 backslash && install -d -o backslash /work
ENV JAVA_HOME=/opt/java PATH=/opt/backslash/bin:/opt/java/bin:$PATH CLASSPATH=/opt/backslash/lib/*:. LANG=C.UTF-8
USER 1000
WORKDIR /work
RUN backslash doctor && rm -r /home/backslash/.cache
ENTRYPOINT ["backslash"]
CMD ["--help"]
