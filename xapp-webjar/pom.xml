<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.xwiki.contrib.xapp</groupId>
    <artifactId>xapp</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>xapp-webjar</artifactId>
  <name>xapp - WebJar</name>
  <description>The JavaScript module and the explorer</description>
  <properties>
    <xwiki.extension.namespaces>{root}</xwiki.extension.namespaces>
    <requirejs.version>2.3.7</requirejs.version>
    <!-- XWiki's own 3.5.23 is not on Central. Extension Manager reads this as a minimum, and installs nothing. -->
    <vue.version>3.5.22</vue.version>
    <chartjs.version>4.5.1</chartjs.version>
    <webjar.path>META-INF/resources/webjars/${project.artifactId}/${project.version}</webjar.path>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.webjars</groupId>
      <artifactId>requirejs</artifactId>
      <version>${requirejs.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>vue</artifactId>
      <version>${vue.version}</version>
      <scope>runtime</scope>
      <exclusions>
        <!-- The browser build is self-contained. -->
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>chart.js</artifactId>
      <version>${chartjs.version}</version>
      <scope>runtime</scope>
      <exclusions>
        <!-- Likewise. -->
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
        <includes>
          <include>xapp/sandbox.html</include>
        </includes>
      </resource>
      <resource>
        <directory>src/main/css</directory>
        <targetPath>${webjar.path}/explorer</targetPath>
      </resource>
      <resource>
        <directory>src/main/js</directory>
        <targetPath>${webjar.path}</targetPath>
        <excludes>
          <exclude>xapp/</exclude>
        </excludes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <!-- Joins the module's sources into the one file that RequireJS and Node load, so the build needs no Node. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <concat destfile="${project.build.outputDirectory}/${webjar.path}/xapp.js" encoding="UTF-8"
                  outputencoding="UTF-8">
                  <header file="src/main/umd/header.txt" filtering="false"/>
                  <fileset dir="src/main/js/xapp" includes="*.js"/>
                  <footer file="src/main/umd/footer.txt" filtering="false"/>
                  <filterchain>
                    <replaceregex pattern="^(import .*;$|export )" replace=""/>
                  </filterchain>
                </concat>
                <!-- Pages and programs have the first release's URL written in them. -->
                <copy file="${project.build.outputDirectory}/${webjar.path}/xapp.js" overwrite="true"
                  todir="${project.build.outputDirectory}/META-INF/resources/webjars/${project.artifactId}/1.0.0"/>
                <!-- XWiki reads the texts at the root of the JAR; the explorer reads them as its defaults. -->
                <concat destfile="${project.build.outputDirectory}/ApplicationResources.properties">
                  <fileset dir="src/main/texts" includes="*.properties"/>
                </concat>
                <copy file="${project.build.outputDirectory}/ApplicationResources.properties" overwrite="true"
                  todir="${project.build.outputDirectory}/${webjar.path}/explorer"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
