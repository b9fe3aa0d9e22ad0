<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.xwiki.contrib.xapp</groupId>
    <artifactId>xapp</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>xapp-xip</artifactId>
  <packaging>xip</packaging>
  <name>xapp - Offline package</name>
  <description>xapp and whatever it needs that XWiki does not ship, for a wiki without Internet access</description>
  <dependencies>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>xapp-extension</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>xapp-samples</artifactId>
      <version>${project.version}</version>
      <type>xar</type>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <!-- The XIP plugin would keep the JARs of an earlier build. -->
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.4.1</version>
        <executions>
          <execution>
            <id>start-afresh</id>
            <phase>initialize</phase>
            <goals>
              <goal>clean</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.xwiki.commons</groupId>
        <artifactId>xwiki-commons-tool-extension-plugin</artifactId>
        <version>${xwiki.version}</version>
        <extensions>true</extensions>
        <configuration>
          <!-- The plugin fails without a value. -->
          <recommendedVersions>org.xwiki.commons:.*/${xwiki.version}</recommendedVersions>
          <coreExtensions>
            <coreExtension>
              <groupId>org.xwiki.platform</groupId>
              <artifactId>xwiki-platform-distribution-war-dependencies</artifactId>
              <version>${xwiki.version}</version>
              <type>pom</type>
            </coreExtension>
          </coreExtensions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
