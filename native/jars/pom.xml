<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.backslash</groupId>
    <artifactId>backslash-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>backslash-natives-parent</artifactId>
  <packaging>pom</packaging>
  <name>Backslash native libraries</name>
  <description>One artifact for each platform, since Maven can exclude an artifact but not a classifier</description>

  <licenses>
    <license>
      <name>GPL-3.0-or-later, as a whole</name>
      <comments>META-INF/licences in the jar holds the licence, version and origin of each library.</comments>
    </license>
  </licenses>

  <modules>
    <module>linux-x86_64</module>
    <module>linux-aarch64</module>
    <module>windows-x86_64</module>
    <module>macos-aarch64</module>
  </modules>

  <properties>
    <!-- The platforms whose jars get a bundle: host, all, or names with commas between them. -->
    <natives.platforms>host</natives.platforms>
  </properties>

  <profiles>
    <profile>
      <id>jar-of-a-bundle</id>
      <activation>
        <file>
          <exists>${basedir}/java</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <!-- After the compiler, which may clear the folder of classes. -->
                <phase>process-classes</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${project.basedir}/../fill</executable>
                  <arguments>
                    <argument>${natives.platforms}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
