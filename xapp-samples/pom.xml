<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.xwiki.contrib.xapp</groupId>
    <artifactId>xapp</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>xapp-samples</artifactId>
  <packaging>xar</packaging>
  <name>xapp - Sample apps</name>
  <description>Sample apps: Movies, FAQ, Person and a help desk</description>
  <build>
    <extensions>
      <extension>
        <groupId>org.xwiki.commons</groupId>
        <artifactId>xwiki-commons-tool-xar-handlers</artifactId>
        <version>${xwiki.version}</version>
      </extension>
    </extensions>
    <plugins>
      <plugin>
        <groupId>org.xwiki.commons</groupId>
        <artifactId>xwiki-commons-tool-xar-plugin</artifactId>
        <version>${xwiki.version}</version>
        <configuration>
          <!-- Homes and entries are for readers; every other page must be hidden. -->
          <visibleTechnicalPages>
            <page>.*/(Movies|Customers|Tickets)/((?!Code/)[^/]+/)?WebHome\.xml</page>
            <page>.*/FAQ/(?!FAQ)[^/]+\.xml</page>
            <page>.*/PersonSpace/(?!Person)[^/]+\.xml</page>
          </visibleTechnicalPages>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
