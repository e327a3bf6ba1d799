<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.backslash</groupId>
    <artifactId>backslash-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>backslash-examples</artifactId>
  <name>Backslash examples</name>
  <description>Holds the examples to the library's formatter and linter. ExamplesTest runs them.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- A single-file program has no package. -->
    <nullaway>-Xep:NullAway:ERROR -Xep:RequireExplicitNullMarking:ERROR -Xep:DefaultPackage:OFF</nullaway>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.backslash</groupId>
      <artifactId>backslash</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>.</sourceDirectory>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
