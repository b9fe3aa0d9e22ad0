<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.xwiki.contrib.xapp</groupId>
  <artifactId>xapp</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <name>xapp - Parent</name>
  <description>One data API for every XWiki application, in Velocity, Groovy, REST and JavaScript</description>
  <licenses>
    <license>
      <name>GNU Lesser General Public License 2.1</name>
      <url>https://www.gnu.org/licenses/old-licenses/lgpl-2.1.html</url>
    </license>
  </licenses>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <xwiki.version>17.10.0</xwiki.version>
    <!-- The versions that XWiki ships: with any other, Extension Manager would have to install a second copy. -->
    <jackson.version>2.20.1</jackson.version>
    <bytebuddy.version>1.17.8</bytebuddy.version>
    <commons-csv.version>1.14.1</commons-csv.version>
    <commons-text.version>1.14.0</commons-text.version>
    <groovy.version>4.0.29</groovy.version>
    <icu4j.version>78.1</icu4j.version>
    <oro.version>2.0.8</oro.version>
    <poi.version>5.4.1</poi.version>
    <jersey.version>2.47</jersey.version>
    <slf4j.version>2.0.17</slf4j.version>
    <!-- Tests -->
    <junit.version>5.14.1</junit.version>
    <jqwik.version>1.9.3</jqwik.version>
    <mockito.version>5.20.0</mockito.version>
  </properties>

  <modules>
    <module>xapp-api</module>
    <module>xapp-default</module>
    <module>xapp-rest</module>
    <module>xapp-webjar</module>
    <module>xapp-ui-xar</module>
    <module>xapp-samples</module>
    <module>xapp-sandbox</module>
    <module>xapp-test</module>
  </modules>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <proc>none</proc>
            <parameters>true</parameters>
            <showWarnings>true</showWarnings>
            <compilerArgs>
              <!-- path and classfile only ever report on other people's JARs. -->
              <arg>-Xlint:all,-path,-classfile</arg>
              <arg>-Werror</arg>
            </compilerArgs>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>10.26.1</version>
          </dependency>
        </dependencies>
        <configuration>
          <configLocation>${maven.multiModuleProjectDirectory}/checkstyle.xml</configLocation>
          <includeTestSourceDirectory>true</includeTestSourceDirectory>
          <includeResources>false</includeResources>
          <includeTestResources>false</includeTestResources>
        </configuration>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Not for every module: the XIP plugin packs inherited dependencies whatever their scope. -->
      <id>tests</id>
      <activation>
        <file>
          <exists>src/test/java</exists>
        </file>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.junit.jupiter</groupId>
          <artifactId>junit-jupiter</artifactId>
          <version>${junit.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- xwiki-platform is published only in XWiki's own repository. -->
      <id>xwiki</id>
      <modules>
        <module>xapp-platform</module>
        <module>xapp-extension</module>
      </modules>
      <repositories>
        <repository>
          <id>xwiki</id>
          <url>https://nexus.xwiki.org/nexus/content/groups/public/</url>
          <snapshots>
            <enabled>false</enabled>
          </snapshots>
        </repository>
      </repositories>
      <pluginRepositories>
        <pluginRepository>
          <id>xwiki</id>
          <url>https://nexus.xwiki.org/nexus/content/groups/public/</url>
          <snapshots>
            <enabled>false</enabled>
          </snapshots>
        </pluginRepository>
      </pluginRepositories>
    </profile>
  </profiles>
</project>
